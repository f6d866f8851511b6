package org.sjmf.engine.jastrow;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.QuadraticCorrelator;

/** J(n) = exp(sum over p &ge; q in n of v[p, q]), where symmetry may tie several v[p, q] to one parameter. Immutable. */
public final class Jastrow implements QuadraticCorrelator {
    public static final String ARRAY = "jastrow";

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

    private Jastrow(Kind kind, int size, int[] parameterOf, double[] parameters) {
        this.kind = kind;
        this.size = size;
        this.parameterOf = parameterOf;
        this.parameters = parameters;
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

    @Override
    public String label() {
        return "J";
    }

    @Override
    public List<ParameterBlock> blocks() {
        return List.of(new ParameterBlock(ARRAY, parameters.length, ParameterBlock.LINEAR));
    }

    @Override
    public Bundle arrays() {
        return kind == Kind.NONE ? Bundle.EMPTY : Bundle.EMPTY.with(ARRAY, NdArray.real(matrix(), size, size));
    }

    @Override
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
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

    @Override
    public double[] matrix() {
        double[] v = new double[size * size];
        Arrays.setAll(v, k -> v(k / size, k % size));
        return v;
    }

    @Override
    public void gradient(int[] occupied, double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + parameters.length, 0);
        for (int e = 0; e < occupied.length && kind != Kind.NONE; e++) {
            int row = occupied[e] * size;
            for (int f = 0; f <= e; f++) {
                gradient[offset + parameterOf[row + occupied[f]]]++;
            }
        }
    }

    private double v(int p, int q) {
        return kind == Kind.NONE ? 0 : parameters[parameterOf[p * size + q]];
    }
}
