package org.sjmf.plugins.slater;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** phi = det c[A, :up] det c[B, :down]. */
@Extension
@Info(
        name = "rhf",
        summary = "One determinant with the same orbitals for both spins.",
        example = "wavefunction: {type: rhf}")
public record Rhf() implements FormAnsatz {
    @Override
    public Form form(int orbitals, Electrons electrons) {
        Placement stored = Placement.dense(orbitals, Math.max(electrons.up(), electrons.down()), 0);
        return SpinBlocks.form("RHF", orbitals, electrons, stored, 0);
    }

    @Override
    public MeanField.Type meanField() {
        return MeanField.Type.RHF;
    }
}
