package org.sjmf.plugins.nevpt2;

import java.util.Arrays;
import org.sjmf.linalg.kernel.Kernels;

/** Sums all the products of local values that NEVPT2 needs. One thread owns it. */
final class LocalMoments {
    private final OuterIntegrals integrals;
    private final int orbitals;
    private final int operators;
    private final ShellMoments removal;
    private final ShellMoments addition;
    private final Panels pairs;
    private final float[] fields;
    private final double[] commuted;
    private final double[] right;
    private final double[] products;

    LocalMoments(OuterIntegrals integrals) {
        this.integrals = integrals;
        orbitals = integrals.orbitals();
        operators = Neighbourhood.operators(orbitals);
        removal = new ShellMoments(integrals, integrals.virtual());
        addition = new ShellMoments(integrals, integrals.core());
        pairs = new Panels(operators, operators);
        fields = new float[Panels.padded(operators) * Panels.padded(operators)];
        commuted = new double[operators];
        right = new double[1 + 3 * orbitals * orbitals];
        products = new double[(1 + orbitals * orbitals) * right.length];
    }

    /** About what one of these and its {@link Neighbourhood} hold. */
    static double bytes(int orbitals) {
        return 4.0 * Double.BYTES * Math.pow(orbitals, 4);
    }

    /** (1, E(p, q)) psi times (1, E(p, a), p+ [a, H], p [H, a+]) psi. */
    double[] products() {
        return products;
    }

    double[] removal() {
        return removal.sums();
    }

    double[] addition() {
        return addition.sums();
    }

    void add(Neighbourhood around, double weight) {
        findFields(around);
        removal.evaluate(around, fields);
        addition.evaluate(around, fields);
        findCommutators(around);
        removal.add(around, commuted, weight);
        addition.add(around, commuted, weight);

        double[] one = around.one();
        right[0] = around.psi();
        for (int k = 0; k < one.length; k++) {
            right[1 + k] = one[k];
            right[1 + one.length + k] = removal.force(k / orbitals, k % orbitals);
            right[1 + 2 * one.length + k] = addition.force(k / orbitals, k % orbitals);
        }
        for (int k = 0; k <= one.length; k++) {
            if (right[k] != 0) {
                Kernels.BEST.addScaled(weight * right[k], right, products, k * right.length);
            }
        }
    }

    /** U(a, b) S psi for the active orbitals. */
    private void findFields(Neighbourhood around) {
        double[] plain = around.plain();
        for (int operator = 0; operator < operators; operator++) {
            pairs.set(operator, 0, plain[operator]);
        }
        for (int j = 0; j < orbitals; j++) {
            for (int b = 0; b <= j; b++) {
                int column = Neighbourhood.operator(j, b);
                double[] lower = around.two(j, b);
                double[] upper = around.two(b, j);
                for (int operator = 0; operator < operators; operator++) {
                    pairs.set(operator, column, j == b ? lower[operator] : lower[operator] + upper[operator]);
                }
            }
        }
        integrals.active().timesTransposed(pairs, fields);
    }

    /** [H, S] psi, from [H, E(a, b)] = 2 U(a, b) - (ai|bc) E(i, c) - b [H, a+] - a+ [b, H]. */
    private void findCommutators(Neighbourhood around) {
        Arrays.fill(commuted, 0);
        for (int a = 0; a < orbitals; a++) {
            for (int b = 0; b < orbitals; b++) {
                int operator = Neighbourhood.operator(a, b);
                commuted[operator] +=
                        2.0 * fields[operator * Panels.padded(operators)] - addition.force(b, a) - removal.force(a, b);
                int pair = a * orbitals + b;
                Kernels.BEST.addScaled(-around.one()[pair], integrals.exchange(pair), commuted, 0);
            }
        }
    }
}
