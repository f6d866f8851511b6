package org.sjmf.montecarlo.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.dense.Block;

/**
 * Cuts the parameters into runs whose derivatives vanish together.
 *
 * <p>A row of orbital coefficients, of a pairing matrix or of the Jastrow matters only while its spin orbital is
 * occupied, or for holes empty. Skipping the rest halves the memory at half filling, and quarters the work of a Gram matrix. The runs are
 * found by probing, so any wavefunction gains, and a poor cut costs only time.
 */
final class Sparsity {
    private static final int PROBES = Long.SIZE;
    private static final int ATTEMPTS = 10 * PROBES;
    private static final double NOISE = 0.1;

    /** A shorter run saves less than it costs to scatter its product. */
    private static final int LEAST_LENGTH = 12;

    private final int[] starts;
    private final double density;

    /** For each group, the multiplications for one element of a Gram matrix. Both rows must hold a derivative. */
    private final double[] work;

    /** @param shares for each parameter, the share of the samples that store its derivative */
    private Sparsity(int[] starts, double[] shares) {
        this.starts = starts;
        density = Arrays.stream(shares).sum() / Math.max(1, shares.length);
        work = new double[count()];
        Arrays.setAll(work, group -> length(group) * Math.pow(shares[start(group)], 2));
    }

    /** No runs: every derivative is stored. */
    static Sparsity dense(int parameters) {
        return cut(LongStream.generate(() -> 1).limit(parameters).toArray(), new long[0], 1);
    }

    /** Of what this writes for a walker. */
    static Sparsity of(Wavefunction psi, BiConsumer<Walker, double[]> derivatives) {
        RandomGenerator random = new RandomStreams(0).generator();
        Walker walker = psi.perturbed(random, NOISE).walker(Double.MAX_VALUE);
        int orbitals = psi.hamiltonian().orbitals();
        List<BitSet> probes = new ArrayList<>();
        // For each parameter, the probes at which its derivative was not zero.
        long[] present = new long[psi.parameterCount()];
        double[] gradient = new double[present.length];
        for (int attempt = 0; attempt < ATTEMPTS && probes.size() < PROBES; attempt++) {
            BitSet occupied = randomDeterminant(orbitals, psi.hamiltonian().electrons(), random);
            if (walker.reset(occupied.stream().toArray())) {
                derivatives.accept(walker, gradient);
                for (int k = 0; k < present.length; k++) {
                    present[k] |= gradient[k] != 0 ? 1L << probes.size() : 0;
                }
                probes.add(occupied);
            }
        }
        return cut(present, conditions(probes, 2 * orbitals), Math.max(1, probes.size()));
    }

    /** For each spin orbital, the probes at which it is occupied, and those at which it is empty. */
    private static long[] conditions(List<BitSet> probes, int spinOrbitals) {
        long[] conditions = new long[2 * spinOrbitals];
        for (int n = 0; n < probes.size(); n++) {
            for (int p = 0; p < spinOrbitals; p++) {
                conditions[2 * p + (probes.get(n).get(p) ? 0 : 1)] |= 1L << n;
            }
        }
        return conditions;
    }

    /** A run goes on while one condition covers all the probes at which any of its derivatives is present. */
    private static Sparsity cut(long[] present, long[] conditions, int probes) {
        List<Integer> starts = new ArrayList<>();
        int denseFrom = 0;
        double[] shares = new double[present.length];
        for (int from = 0, to; from < present.length; from = to) {
            long any = present[from];
            for (to = from + 1; to < present.length && isCovered(any | present[to], conditions); to++) {
                any |= present[to];
            }
            if (to - from >= LEAST_LENGTH) {
                split(denseFrom, from, starts);
                split(from, to, starts);
                denseFrom = to;
            }
            Arrays.fill(shares, from, to, to - from >= LEAST_LENGTH ? (double) Long.bitCount(any) / probes : 1);
        }
        split(denseFrom, present.length, starts);
        starts.add(present.length);
        return new Sparsity(starts.stream().mapToInt(Integer::intValue).toArray(), shares);
    }

    private static boolean isCovered(long probes, long[] conditions) {
        for (long condition : conditions) {
            if ((probes & ~condition) == 0) {
                return true;
            }
        }
        return false;
    }

    /** Cuts a range into equal groups that each fit in a block. */
    private static void split(int from, int to, List<Integer> starts) {
        int parts = (to - from + Block.MAX_DEPTH - 1) / Block.MAX_DEPTH;
        for (int part = 0; part < parts; part++) {
            starts.add(from + (int) ((long) (to - from) * part / parts));
        }
    }

    private static BitSet randomDeterminant(int orbitals, Electrons electrons, RandomGenerator random) {
        BitSet occupied = new BitSet();
        random.ints(0, orbitals).distinct().limit(electrons.up()).forEach(occupied::set);
        random.ints(orbitals, 2 * orbitals).distinct().limit(electrons.down()).forEach(occupied::set);
        return occupied;
    }

    int count() {
        return starts.length - 1;
    }

    int parameters() {
        return starts[count()];
    }

    /** The group's first parameter. */
    int start(int group) {
        return starts[group];
    }

    int length(int group) {
        return starts[group + 1] - starts[group];
    }

    /** The expected share of a sample's derivatives that is stored. */
    double density() {
        return density;
    }

    /**
     * The groups of each of several shares of a Gram matrix's work, ascending. Each group goes to the share with the least
     * so far: all then get a like mix of parameters, which evens out what the estimate of the work misses.
     */
    int[][] deal(int shares) {
        double[] loads = new double[shares];
        List<IntStream.Builder> hands =
                Stream.generate(IntStream::builder).limit(shares).toList();
        for (int group = 0; group < count(); group++) {
            int least = 0;
            for (int share = 1; share < shares; share++) {
                least = loads[share] < loads[least] ? share : least;
            }
            loads[least] += work[group];
            hands.get(least).add(group);
        }
        return hands.stream().map(hand -> hand.build().toArray()).toArray(int[][]::new);
    }
}
