package org.sjmf.plugins.rbm;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.CorrelatorWalker;
import org.sjmf.api.wavefunction.ParameterBlock;

/**
 * f(n) is the product over h of cosh(theta[h]), with theta[h] = b[h] + the sum over p of W[h, p] (n[p] - 1/2). The
 * parameters of a unit are its row of W and then its b.
 */
final class RbmCorrelator implements Correlator {
    static final String WEIGHTS = "weights";

    /** ln f is quadratic in small weights, so their derivatives are small, but a long step soon saturates a unit. */
    private static final double SCALE = 0.3;

    final int spinOrbitals;
    final int hidden;

    /** exp(W[:, p]) and exp(-W[:, p]) for each p, after a row of ones that stands for no orbital. */
    final double[][] raising;

    final double[][] lowering;
    private final double[] parameters;

    RbmCorrelator(int spinOrbitals, double[] parameters) {
        this.spinOrbitals = spinOrbitals;
        this.parameters = parameters;
        hidden = parameters.length / (spinOrbitals + 1);
        raising = new double[spinOrbitals + 1][hidden];
        lowering = new double[spinOrbitals + 1][hidden];
        for (int p = -1; p < spinOrbitals; p++) {
            for (int h = 0; h < hidden; h++) {
                raising[p + 1][h] = Math.exp(weight(h, p));
                lowering[p + 1][h] = 1 / raising[p + 1][h];
            }
        }
    }

    /** Zero for the orbital -1, which stands for none; the bias for the one past the last. */
    double weight(int h, int p) {
        return p < 0 ? 0 : parameters[h * (spinOrbitals + 1) + p];
    }

    @Override
    public String label() {
        return "RBM";
    }

    @Override
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
    public Correlator withParameters(double[] next) {
        return new RbmCorrelator(spinOrbitals, next.clone());
    }

    @Override
    public List<ParameterBlock> blocks() {
        return List.of(new ParameterBlock("rbm", parameters.length, SCALE));
    }

    @Override
    public Bundle arrays() {
        return Bundle.EMPTY.with(WEIGHTS, NdArray.real(parameters, hidden, spinOrbitals + 1));
    }

    @Override
    public CorrelatorWalker walker() {
        return new RbmWalker(this);
    }

    /** A unit with no weights has no gradient. It changes ln f in second order, so it takes the root of the noise. */
    @Override
    public Correlator perturbed(RandomGenerator random, double size) {
        double[] noisy = parameters();
        int width = spinOrbitals + 1;
        for (int first = 0; first < noisy.length; first += width) {
            boolean unused = Arrays.stream(parameters, first, first + width).allMatch(weight -> weight == 0);
            for (int k = first; k < first + width; k++) {
                noisy[k] += (unused ? Math.sqrt(size) : size) / Math.sqrt(width) * random.nextGaussian();
            }
        }
        return withParameters(noisy);
    }
}
