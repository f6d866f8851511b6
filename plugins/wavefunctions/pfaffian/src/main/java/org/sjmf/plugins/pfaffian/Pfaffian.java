package org.sjmf.plugins.pfaffian;

import java.util.Map;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** phi = pf F[n, n]. For an odd number of electrons, an unpaired orbital borders F. */
@Extension
@Info(
        name = "pfaffian",
        summary = "The most general geminal power, projected on Sz.",
        example = "wavefunction: {type: pfaffian}")
public record Pfaffian() implements FormAnsatz {
    @Override
    public Form form(int orbitals, Electrons electrons) {
        int size = 2 * orbitals;
        boolean odd = electrons.total() % 2 == 1;
        Placement matrix =
                Placement.antisymmetric(odd ? size + 1 : size, (p, q) -> Placement.parameter(q * (q - 1) / 2 + p));
        Placement pairing = new Placement(size, size, matrix::code);
        Map<String, Placement> stored = odd
                ? Map.of("pairing", pairing, "unpaired", new Placement(size, 1, (p, k) -> matrix.code(p, size)))
                : Map.of("pairing", pairing);
        return new Form("SzPfaffian", orbitals, electrons, Form.Kind.PFAFFIAN, matrix, stored);
    }

    @Override
    public MeanField.Type meanField() {
        return MeanField.Type.GHF;
    }
}
