package org.sjmf.plugins.nevpt2;

import java.util.Arrays;
import org.sjmf.linalg.dense.FloatKernels;
import org.sjmf.linalg.kernel.Kernels;

/**
 * Sums &lt;V(x)+ V(y)&gt; and &lt;V(x)+ [H, V(y)]&gt; of one {@link OuterShell}. With c(p) the operator p that removes or
 * adds the electron, and O(x, p) = c(p)+ V(x) summed over spin, each is a sum over p of products of two local values:
 *
 * <pre>
 * V(x)+ V(y)      = O(x, p)+ U(y, p)
 * V(x)+ [H, V(y)] = O(x, p)+ ([H, U(y, p)] -+ U(a, p) U(y, a)), with the upper sign for removal
 * </pre>
 *
 * No factor has more than two bodies. One thread owns it.
 */
final class ShellMoments {
    private final OuterIntegrals integrals;
    private final OuterShell shell;
    private final int orbitals;
    private final int outer;
    private final int stride;
    private final Panels left;
    private final double[] row;
    private final float[] product;

    /** O(x, p) in the row p, then the sum over a of U(a, p) U(x, a) in the row M + p. */
    private final float[] values;

    private final float[] potentials;
    private final float[] commutators;
    private final double[] norms;
    private final double[] shifts;
    private final double[] sums;

    ShellMoments(OuterIntegrals integrals, OuterShell shell) {
        this.integrals = integrals;
        this.shell = shell;
        orbitals = integrals.orbitals();
        outer = shell.outer();
        stride = Panels.padded(outer + orbitals);
        row = new double[Neighbourhood.operators(orbitals)];
        left = new Panels(2 * orbitals, row.length);
        product = new float[Panels.padded(2 * orbitals) * stride];
        values = new float[2 * orbitals * stride];
        potentials = new float[orbitals * outer];
        commutators = new float[orbitals * outer];
        norms = new double[outer];
        shifts = new double[outer];
        sums = new double[2 * outer * outer];
    }

    /** The two matrices, one after the other. */
    double[] sums() {
        return sums;
    }

    /**
     * Finds the local values at a determinant.
     *
     * @param fields U(a, p) S psi, in the rows of {@link OuterIntegrals#active}
     */
    void evaluate(Neighbourhood around, float[] fields) {
        double[] plain = around.plain();
        Arrays.fill(values, 0);
        for (int a = 0; a < orbitals; a++) {
            for (int p = 0; p < orbitals; p++) {
                left.setRow(p, shell.removes() ? around.two(p, a) : ofHoles(around, p, a));
                int from = Neighbourhood.operator(a, p) * Panels.padded(row.length);
                double constant = shell.removes() ? integrals.reordering(a, p) : 0;
                for (int operator = 0; operator < row.length; operator++) {
                    row[operator] = fields[from + operator] - constant * plain[operator];
                }
                left.setRow(orbitals + p, row);
            }
            left.timesTransposed(shell.coefficients(a), product);
            FloatKernels.BEST.addScaled(1, product, 0, values, 0, values.length);
        }
    }

    /** O(x, p) for an active x: p+ [x, H] if the shell removes an electron, and p [H, x+] if it adds one. */
    double force(int p, int x) {
        return values[p * stride + outer + x];
    }

    /**
     * Adds the products at the determinant last evaluated.
     *
     * @param commuted [H, S] psi
     */
    void add(Neighbourhood around, double[] commuted, double weight) {
        shell.evaluate(around.plain(), potentials);
        shell.evaluate(commuted, commutators);
        double sign = shell.removes() ? -1 : 1;
        for (int p = 0; p < orbitals; p++) {
            for (int y = 0; y < outer; y++) {
                norms[y] = potentials[p * outer + y];
                shifts[y] = commutators[p * outer + y] + sign * values[(orbitals + p) * stride + y];
            }
            for (int x = 0; x < outer; x++) {
                double factor = weight * values[p * stride + x];
                Kernels.BEST.addScaled(factor, norms, sums, x * outer);
                Kernels.BEST.addScaled(factor, shifts, sums, (outer + x) * outer);
            }
        }
    }

    /** (2 delta(p, a) - E(a, p)) S psi. */
    private double[] ofHoles(Neighbourhood around, int p, int a) {
        double[] two = around.two(a, p);
        double[] plain = around.plain();
        double full = p == a ? 2 : 0;
        for (int operator = 0; operator < row.length; operator++) {
            row[operator] = full * plain[operator] - two[operator];
        }
        return row;
    }
}
