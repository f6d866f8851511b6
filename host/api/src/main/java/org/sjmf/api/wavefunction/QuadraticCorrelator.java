package org.sjmf.api.wavefunction;

/**
 * A correlator f(n) = exp(sum over p &ge; q in n of v[p, q]), as the Jastrow is. The host folds all of these into one, so
 * their ratios cost nothing more and a determinant or Pfaffian keeps its fast tables. v may be any function of the parameters.
 */
public interface QuadraticCorrelator extends Correlator {
    /** The symmetric 2M x 2M matrix v, row by row. */
    double[] matrix();

    /** Writes d ln f(n) / d parameter, for every parameter, from {@code offset} on. The spin orbitals are ascending. */
    void gradient(int[] occupied, double[] gradient, int offset);

    @Override
    QuadraticCorrelator withParameters(double[] parameters);

    /** A plain walker, for a factor that wraps this one. The host needs none. */
    @Override
    default CorrelatorWalker walker() {
        return new QuadraticWalker(this);
    }
}
