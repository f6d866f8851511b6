package org.sjmf.plugins.agp;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** phi = det F[A, B], with any F. */
@Extension
@Info(
        name = "ubcs",
        summary = "A geminal power that pairs opposite spins without spin symmetry.",
        example = "wavefunction: {type: ubcs}")
public record Ubcs() implements FormAnsatz {
    @Override
    public Form form(int orbitals, Electrons electrons) {
        return Geminal.form("UBCS", orbitals, electrons, Placement.dense(orbitals, orbitals, 0));
    }

    @Override
    public MeanField.Type meanField() {
        return MeanField.Type.UHF;
    }
}
