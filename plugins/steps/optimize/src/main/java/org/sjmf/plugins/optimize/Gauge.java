package org.sjmf.plugins.optimize;

import java.util.Arrays;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.state.TrialState;
import org.sjmf.linalg.Vectors;

/**
 * Holds the orbitals or the pairing matrix at a fixed size, which the state does not depend on. Noisy steps make them
 * grow, and as their derivatives then shrink, the optimizer would leave them ever more alone.
 *
 * @param count how many parameters, from the first, share a scale
 * @param square the sum of their squares: that of one orbital of the given length for each electron
 */
record Gauge(int count, double square) {
    static Gauge of(Wavefunction psi, double length) {
        int count = psi instanceof TrialState state && state.reference() instanceof GaussianReference reference
                ? reference.parameters().length
                : 0;
        return new Gauge(count, length * length * psi.hamiltonian().electrons().total());
    }

    /** The same state, at the fixed size. */
    double[] fixed(double[] parameters) {
        double[] scaled = Arrays.copyOf(parameters, count);
        double[] all = parameters.clone();
        System.arraycopy(Vectors.times(Math.sqrt(square / Vectors.dot(scaled, scaled)), scaled), 0, all, 0, count);
        return all;
    }
}
