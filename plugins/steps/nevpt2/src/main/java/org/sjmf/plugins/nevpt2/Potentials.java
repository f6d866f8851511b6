package org.sjmf.plugins.nevpt2;

import org.sjmf.api.Bundle;

/** The one-body operators U(x, a) = h(x, a) + (xa|jb) E(j, b), for a set of orbitals x and the active a, j and b. */
final class Potentials {
    private final int orbitals;
    private final int count;
    private final double[] oneBody;
    private final double[] twoBody;

    /** Takes the arrays NAME_one_body and NAME_two_body, for so many orbitals x. */
    Potentials(Bundle arrays, String name, int count, int orbitals) {
        this.orbitals = orbitals;
        this.count = count;
        oneBody = arrays.finite(name + "_one_body", count, orbitals).real();
        twoBody = arrays.finite(name + "_two_body", count, orbitals, orbitals, orbitals)
                .real();
    }

    /** The same for as many as there are. */
    static Potentials of(Bundle arrays, String name, int orbitals) {
        return new Potentials(arrays, name, arrays.get(name + "_one_body").size() / orbitals, orbitals);
    }

    int count() {
        return count;
    }

    /** (xa|jb). */
    double integral(int x, int a, int j, int b) {
        return twoBody[((x * orbitals + a) * orbitals + j) * orbitals + b];
    }

    /** The constant that U(x, a) loses when the sum over a of U(x, a) a is written with a on the left. */
    double reordering(int x, int a) {
        double sum = 0;
        for (int c = 0; c < orbitals; c++) {
            sum += integral(x, c, c, a);
        }
        return sum;
    }

    /** U(x, a) in the symmetric operators of {@link Neighbourhood}, less that constant if it is to be reordered. */
    double[] coefficients(int x, int a, boolean reordered) {
        double[] coefficients = new double[Neighbourhood.operators(orbitals)];
        coefficients[0] = oneBody[x * orbitals + a] - (reordered ? reordering(x, a) : 0);
        for (int j = 0; j < orbitals; j++) {
            for (int b = 0; b <= j; b++) {
                coefficients[Neighbourhood.operator(j, b)] = integral(x, a, j, b);
            }
        }
        return coefficients;
    }
}
