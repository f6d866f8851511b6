package org.sjmf.engine.energy;

import org.jspecify.annotations.Nullable;
import org.sjmf.engine.jastrow.PairFactors;

/** A screened Hamiltonian with one Jastrow's pair factors multiplied into its doubles. Shared between threads. */
public final class FoldedHamiltonian {
    final ScreenedHamiltonian screened;
    final PairFactors jastrow;
    final double[] weights;
    private double @Nullable [] factors;

    public FoldedHamiltonian(ScreenedHamiltonian screened, PairFactors jastrow) {
        this.screened = screened;
        this.jastrow = jastrow;
        weights = screened.doubles.folded(jastrow, true);
    }

    /** The pair factors alone, which only the continuous-time walk needs. */
    synchronized double[] factors() {
        if (factors == null) {
            factors = screened.doubles.folded(jastrow, false);
        }
        return factors;
    }
}
