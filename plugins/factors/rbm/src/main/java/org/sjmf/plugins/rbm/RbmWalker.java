package org.sjmf.plugins.rbm;

import java.util.Arrays;
import org.sjmf.api.wavefunction.CorrelatorWalker;

/** Keeps theta. With u = (1 + tanh theta) / 2, cosh(theta + x) / cosh(theta) = u exp(x) + (1 - u) exp(-x). */
final class RbmWalker implements CorrelatorWalker {
    private final RbmCorrelator machine;
    private final double[] occupations;
    private final double[] theta;
    private final double[] up;
    private final double[] down;

    RbmWalker(RbmCorrelator machine) {
        this.machine = machine;
        occupations = new double[machine.spinOrbitals + 1];
        theta = new double[machine.hidden];
        up = new double[machine.hidden];
        down = new double[machine.hidden];
    }

    @Override
    public void reset(int[] occupied) {
        Arrays.fill(occupations, -0.5);
        occupations[machine.spinOrbitals] = 1;
        for (int p : occupied) {
            occupations[p] = 0.5;
        }
        for (int h = 0; h < theta.length; h++) {
            double sum = 0;
            for (int p = 0; p < occupations.length; p++) {
                sum += machine.weight(h, p) * occupations[p];
            }
            set(h, sum);
        }
    }

    @Override
    public double logValue() {
        double sum = 0;
        for (int h = 0; h < theta.length; h++) {
            sum += Math.abs(theta[h]) - Math.log(2 * Math.max(up[h], down[h]));
        }
        return sum;
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        double[][] raising = machine.raising;
        double[][] lowering = machine.lowering;
        for (int k = 0; k < count; k++) {
            int i = excitations[4 * k] + 1;
            int a = excitations[4 * k + 1] + 1;
            int j = excitations[4 * k + 2] + 1;
            int b = excitations[4 * k + 3] + 1;
            double product = 1;
            for (int h = 0; h < theta.length; h++) {
                double change = raising[a][h] * lowering[i][h] * (raising[b][h] * lowering[j][h]);
                product *= up[h] * change + down[h] / change;
            }
            ratios[k] = product;
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        for (int h = 0; h < theta.length; h++) {
            set(
                    h,
                    theta[h]
                            + machine.weight(h, a)
                            - machine.weight(h, i)
                            + machine.weight(h, b)
                            - machine.weight(h, j));
        }
        occupations[i]--;
        occupations[a]++;
        if (j >= 0) {
            occupations[j]--;
            occupations[b]++;
        }
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        for (int h = 0; h < theta.length; h++) {
            for (int p = 0; p < occupations.length; p++) {
                gradient[offset + h * occupations.length + p] = (up[h] - down[h]) * occupations[p];
            }
        }
    }

    private void set(int h, double value) {
        theta[h] = value;
        double small = Math.exp(-2 * Math.abs(value));
        up[h] = (value < 0 ? small : 1) / (1 + small);
        down[h] = (value < 0 ? 1 : small) / (1 + small);
    }
}
