package org.sjmf.engine.form;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Collects relations x[to] = exp(2 pi i turns) x[from] between complex numbers, by union and find. */
public final class Orbits {
    private static final double ROUNDING = 1e-9;

    private final int[] parents;

    /** The phase of each number against its parent, in turns. */
    private final double[] phases;

    private final BitSet zeros = new BitSet();

    public Orbits(int size) {
        parents = IntStream.range(0, size).toArray();
        phases = new double[size];
    }

    /** The phase of a sign. */
    public static double turns(int sign) {
        return sign < 0 ? 0.5 : 0;
    }

    /** Relations that contradict each other leave a whole orbit zero. */
    public void tie(int from, int to, double turns) {
        int one = root(from);
        int other = root(to);
        double between = Math.IEEEremainder(phases[from] + turns - phases[to], 1);
        if (one != other) {
            parents[Math.max(one, other)] = Math.min(one, other);
            phases[Math.max(one, other)] = one < other ? between : -between;
        } else if (Math.abs(between) > ROUNDING) {
            zero(from);
        }
    }

    public void zero(int number) {
        zeros.set(number);
    }

    /** All solutions, with a coordinate for each orbit that is not zero, in the order of their first members. */
    public OrbitBasis subspace() {
        BitSet dead = new BitSet();
        zeros.stream().forEach(k -> dead.set(root(k)));
        int[] coordinates = new int[parents.length];
        int[] sizes = new int[parents.length];
        int count = 0;
        for (int k = 0; k < parents.length; k++) {
            int root = root(k);
            coordinates[k] = dead.get(root) ? OrbitBasis.NONE : root == k ? count++ : coordinates[root];
            sizes[root]++;
        }
        double[] weights = new double[2 * parents.length];
        for (int k = 0; k < parents.length; k++) {
            if (coordinates[k] != OrbitBasis.NONE) {
                weights[2 * k] = cosine(phases[k]) / Math.sqrt(sizes[parents[k]]);
                weights[2 * k + 1] = cosine(phases[k] - 0.25) / Math.sqrt(sizes[parents[k]]);
            }
        }
        return new OrbitBasis(count, coordinates, weights);
    }

    /** With 0, 1 and -1 exact. */
    static double cosine(double turns) {
        double cosine = Math.cos(2 * Math.PI * turns);
        return Math.abs(Math.IEEEremainder(turns, 0.25)) < ROUNDING ? Math.rint(cosine) + 0.0 : cosine;
    }

    private int root(int number) {
        int root = number;
        double phase = 0;
        for (; parents[root] != root; root = parents[root]) {
            phase += phases[root];
        }
        for (int k = number; k != root; ) {
            int next = parents[k];
            double own = phases[k];
            parents[k] = root;
            phases[k] = Math.IEEEremainder(phase, 1);
            phase -= own;
            k = next;
        }
        return root;
    }
}
