package org.sjmf.engine.jastrow;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** J(n) = exp(sum over p &ge; q in n of v[p, q]), where symmetry may tie several v[p, q] to one parameter. Immutable. */
public final class Jastrow {
    /** Which pairs have parameters of their own. Each kind fits inside the next. */
    public enum Kind {
        NONE,
        /** Independent of spin, so that it commutes with S^2. */
        CHARGE,
        FULL
    }

    private final Kind kind;
    private final int size;
    private final int[] parameterOf;
    private final double[] parameters;

    /** exp(v[p, q]) and its inverse, with ones on the diagonal. */
    private final double[][] factors;

    private final double[][] inverses;

    private Jastrow(Kind kind, int size, int[] parameterOf, double[] parameters) {
        this.kind = kind;
        this.size = size;
        this.parameterOf = parameterOf;
        this.parameters = parameters;
        factors = new double[size][size];
        inverses = new double[size][size];
        for (int p = 0; p < size; p++) {
            for (int q = 0; q <= p; q++) {
                factors[p][q] = p == q ? 1 : Math.exp(v(p, q));
                factors[q][p] = factors[p][q];
                inverses[p][q] = 1 / factors[p][q];
                inverses[q][p] = inverses[p][q];
            }
        }
    }

    /** The factor 1, with parameters that keep it invariant under these permutations of the spin orbitals. */
    public static Jastrow unit(Kind kind, int orbitals, List<int[]> symmetries) {
        int size = 2 * orbitals;
        int[] parameterOf = new int[size * size];
        Arrays.fill(parameterOf, -1);
        int count = 0;
        for (int p = 0; p < size && kind != Kind.NONE; p++) {
            for (int q = 0; q <= p; q++) {
                if (parameterOf[p * size + q] < 0) {
                    markOrbit(p * size + q, count++, parameterOf, orbitals, kind, symmetries);
                }
            }
        }
        return new Jastrow(kind, size, parameterOf, new double[count]);
    }

    private static void markOrbit(
            int first, int parameter, int[] parameterOf, int m, Kind kind, List<int[]> symmetries) {
        int size = 2 * m;
        Deque<Integer> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            int pair = open.pop();
            if (parameterOf[pair] < 0) {
                parameterOf[pair] = parameter;
                int p = pair / size;
                int q = pair % size;
                open.push(q * size + p);
                symmetries.forEach(image -> open.push(image[p] * size + image[q]));
                if (kind == Kind.CHARGE) {
                    open.push((p + m) % size * size + (p % m == q % m ? (q + m) % size : q));
                }
            }
        }
    }

    public Kind kind() {
        return kind;
    }

    public int parameterCount() {
        return parameters.length;
    }

    public double[] parameters() {
        return parameters.clone();
    }

    public Jastrow withParameters(double[] next) {
        return kind == Kind.NONE ? this : new Jastrow(kind, size, parameterOf, next.clone());
    }

    /** The Jastrow of this form nearest to the symmetric matrix v. */
    public Jastrow fitted(double[] v) {
        return withParameters(nearestParameters(v));
    }

    /** The mean of the symmetric matrix v over each set of tied pairs. */
    public double[] nearestParameters(double[] v) {
        double[] means = new double[parameters.length];
        int[] counts = new int[parameters.length];
        for (int k = 0; k < v.length && kind != Kind.NONE; k++) {
            means[parameterOf[k]] += (v[k] - means[parameterOf[k]]) / ++counts[parameterOf[k]];
        }
        return means;
    }

    /** The nearest Jastrow of this kind that stays invariant under these permutations of the spin orbitals. */
    public Jastrow invariantUnder(List<int[]> symmetries) {
        return unit(kind, size / 2, symmetries).fitted(matrix());
    }

    /** Whether this is the matrix v, up to rounding. */
    public boolean holds(double[] v) {
        return IntStream.range(0, v.length).allMatch(k -> Math.abs(v[k] - v(k / size, k % size)) < 1e-10);
    }

    /** v, row by row. */
    public double[] matrix() {
        double[] v = new double[size * size];
        Arrays.setAll(v, k -> v(k / size, k % size));
        return v;
    }

    /** The part of a double's ratio that does not depend on the other electrons. */
    public double pairFactor(int i, int a, int j, int b) {
        double[] toA = inverses[a];
        double[] toB = inverses[b];
        return factors[a][b] * toA[i] * toA[j] * (factors[i][j] * toB[i] * toB[j]);
    }

    double v(int p, int q) {
        return kind == Kind.NONE ? 0 : parameters[parameterOf[p * size + q]];
    }

    int parameterOf(int p, int q) {
        return parameterOf[p * size + q];
    }

    double[] factors(int p) {
        return factors[p];
    }

    double[] inverses(int p) {
        return inverses[p];
    }
}
