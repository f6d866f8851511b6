package org.sjmf.plugins.slater;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** phi = det c[A, :up] det c[B, up:]. */
@Extension
@Info(
        name = "uhf",
        summary = "One determinant with different orbitals for each spin.",
        example = "wavefunction: {type: uhf}")
public record Uhf() implements FormAnsatz {
    @Override
    public Form form(int orbitals, Electrons electrons) {
        Placement stored = Placement.dense(orbitals, electrons.total(), 0);
        return SpinBlocks.form("UHF", orbitals, electrons, stored, electrons.up());
    }

    @Override
    public MeanField.Type meanField() {
        return MeanField.Type.UHF;
    }
}
