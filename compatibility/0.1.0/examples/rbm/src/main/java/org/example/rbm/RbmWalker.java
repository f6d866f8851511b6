package org.example.rbm;

import java.util.Arrays;
import org.sjmf.api.wavefunction.ReferenceWalker;

/** Keeps theta for the current determinant, so that a ratio costs one cosh for each hidden unit. */
final class RbmWalker implements ReferenceWalker {
    private final ReferenceWalker base;
    private final double[] weights;
    private final double[] theta;
    private final boolean[] occupied;

    RbmWalker(ReferenceWalker base, int hidden, double[] weights) {
        this.base = base;
        this.weights = weights;
        theta = new double[hidden];
        occupied = new boolean[weights.length / hidden];
    }

    @Override
    public void reset(int[] spinOrbitals) {
        base.reset(spinOrbitals);
        Arrays.fill(theta, 0);
        Arrays.fill(occupied, false);
        for (int p : spinOrbitals) {
            occupied[p] = true;
            for (int h = 0; h < theta.length; h++) {
                theta[h] += weight(h, p);
            }
        }
    }

    @Override
    public double logAmplitude() {
        return base.logAmplitude() + logFactor(-1, -1, -1, -1);
    }

    @Override
    public int sign() {
        return base.sign();
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        base.ratios(excitations, count, ratios);
        double now = logFactor(-1, -1, -1, -1);
        for (int k = 0, at = 0; k < count; k++, at += 4) {
            ratios[k] *= Math.exp(
                    logFactor(excitations[at], excitations[at + 1], excitations[at + 2], excitations[at + 3]) - now);
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        base.move(i, a, j, b);
        for (int h = 0; h < theta.length; h++) {
            theta[h] += change(h, i, a, j, b);
        }
        occupied[i] = false;
        occupied[a] = true;
        if (j >= 0) {
            occupied[j] = false;
            occupied[b] = true;
        }
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        for (int h = 0; h < theta.length; h++) {
            double slope = Math.tanh(theta[h]);
            for (int p = 0; p < occupied.length; p++) {
                gradient[offset + h * occupied.length + p] = occupied[p] ? slope : 0;
            }
        }
        base.gradient(gradient, offset + weights.length);
    }

    /** The logarithm of the machine's factor after an excitation, in a form that cannot overflow. */
    private double logFactor(int i, int a, int j, int b) {
        double sum = 0;
        for (int h = 0; h < theta.length; h++) {
            double x = Math.abs(theta[h] + change(h, i, a, j, b));
            sum += x + Math.log((1 + Math.exp(-2 * x)) / 2);
        }
        return sum;
    }

    private double change(int h, int i, int a, int j, int b) {
        return weight(h, a) - weight(h, i) + weight(h, b) - weight(h, j);
    }

    /** Zero for the orbital -1, which stands for none. */
    private double weight(int h, int p) {
        return p < 0 ? 0 : weights[h * occupied.length + p];
    }
}
