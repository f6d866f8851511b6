package org.sjmf.plugins.nevpt2;

import java.util.Arrays;
import org.sjmf.linalg.dense.FloatKernels;

/**
 * The operators V(x) that move one electron between the active space and an outer orbital x. To a virtual orbital it is
 * the sum over a of a U(x, a), with U reordered; from a core orbital, that of a+ U(x, a). Immutable.
 */
final class OuterShell {
    private final boolean removes;
    private final int outer;
    private final Panels[] byActive;
    private final float[][] byOperator;

    OuterShell(Potentials own, Potentials active, boolean removes) {
        this.removes = removes;
        outer = own.count();
        int orbitals = active.count();
        byActive = new Panels[orbitals];
        byOperator = new float[Neighbourhood.operators(orbitals)][orbitals * outer];
        for (int a = 0; a < orbitals; a++) {
            byActive[a] = new Panels(outer + orbitals, byOperator.length);
            for (int x = 0; x < outer; x++) {
                double[] coefficients = own.coefficients(x, a, removes);
                byActive[a].setRow(x, coefficients);
                for (int operator = 0; operator < byOperator.length; operator++) {
                    byOperator[operator][a * outer + x] = (float) coefficients[operator];
                }
            }
            for (int x = 0; x < orbitals; x++) {
                byActive[a].setRow(outer + x, active.coefficients(x, a, removes));
            }
        }
    }

    /** Whether the orbitals are virtual. */
    boolean removes() {
        return removes;
    }

    /** The number of orbitals. */
    int outer() {
        return outer;
    }

    /** U(x, a) in the symmetric operators: a row for each outer x, and then one for each active x. */
    Panels coefficients(int a) {
        return byActive[a];
    }

    /** Writes the value of each U(x, a) at {@code [a * outer + x]}, given those of the symmetric operators. */
    void evaluate(double[] operators, float[] values) {
        Arrays.fill(values, 0);
        for (int operator = 0; operator < operators.length; operator++) {
            FloatKernels.BEST.addScaled((float) operators[operator], byOperator[operator], 0, values, 0, values.length);
        }
    }
}
