package org.sjmf.runner.run;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Wavefunction;

/** What one step hands to the next. */
record Carried(
        @Nullable Hamiltonian hamiltonian,
        @Nullable MeanField meanField,
        @Nullable Wavefunction wavefunction) {
    static final Carried NOTHING = new Carried(null, null, null);
}
