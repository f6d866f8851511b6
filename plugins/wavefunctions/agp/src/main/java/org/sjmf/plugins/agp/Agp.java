package org.sjmf.plugins.agp;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** phi = det F[A, B], with F symmetric. */
@Extension
@Info(
        name = "agp",
        summary = "The antisymmetrised geminal power: all pairs in one singlet geminal.",
        example = "wavefunction: {type: agp}")
public record Agp() implements FormAnsatz {
    @Override
    public Form form(int orbitals, Electrons electrons) {
        Placement symmetric = new Placement(
                orbitals,
                orbitals,
                (p, q) -> Placement.parameter(Math.max(p, q) * (Math.max(p, q) + 1) / 2 + Math.min(p, q)));
        return Geminal.form("AGP", orbitals, electrons, symmetric);
    }

    @Override
    public MeanField.Type meanField() {
        return MeanField.Type.RHF;
    }
}
