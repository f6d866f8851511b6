package org.sjmf.plugins.slater;

import java.util.Map;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** phi = det c[n, :]. */
@Extension
@Info(
        name = "ghf",
        summary = "One determinant of orbitals that mix the spins, projected on Sz.",
        example = "wavefunction: {type: ghf}")
public record Ghf() implements FormAnsatz {
    @Override
    public Form form(int orbitals, Electrons electrons) {
        Placement all = Placement.dense(2 * orbitals, electrons.total(), 0);
        return new Form("SzGHF", orbitals, electrons, Form.Kind.DETERMINANT, all, Map.of("orbitals", all));
    }

    @Override
    public MeanField.Type meanField() {
        return MeanField.Type.GHF;
    }
}
