package org.sjmf.montecarlo.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.dense.Block;

/**
 * Cuts the parameters into runs whose derivatives vanish together.
 *
 * <p>A row of orbital coefficients, of a pairing matrix or of the Jastrow matters only while its spin orbital is
 * occupied. Skipping the rest halves the memory at half filling, and quarters the work of a Gram matrix. The runs are
 * found by probing, so any wavefunction gains, and a poor cut costs only time.
 */
final class Sparsity {
    private static final int PROBES = 96;
    private static final int ATTEMPTS = 10 * PROBES;
    private static final double NOISE = 0.1;

    /** A shorter run saves less than it costs to scatter its product. */
    private static final int LEAST_LENGTH = 12;

    private final int[] starts;
    private final double density;

    private Sparsity(int[] starts, double density) {
        this.starts = starts;
        this.density = density;
    }

    static Sparsity of(Wavefunction psi) {
        RandomGenerator random = new RandomStreams(0).generator();
        Walker walker = psi.perturbed(random, NOISE).walker(Double.MAX_VALUE);
        int orbitals = psi.hamiltonian().orbitals();
        // For each parameter, the spin orbitals that were occupied whenever its derivative was not zero.
        BitSet[] needs = new BitSet[psi.parameterCount()];
        for (int k = 0; k < needs.length; k++) {
            needs[k] = new BitSet();
            needs[k].set(0, 2 * orbitals);
        }
        double[] gradient = new double[needs.length];
        int probes = 0;
        for (int attempt = 0; attempt < ATTEMPTS && probes < PROBES; attempt++) {
            BitSet occupied = randomDeterminant(orbitals, psi.hamiltonian().electrons(), random);
            if (walker.reset(occupied.stream().toArray())) {
                probes++;
                walker.gradient(gradient);
                for (int k = 0; k < needs.length; k++) {
                    if (gradient[k] != 0) {
                        needs[k].and(occupied);
                    }
                }
            }
        }
        double filling = psi.hamiltonian().electrons().total() / (2.0 * orbitals);
        return cut(needs, filling);
    }

    private static Sparsity cut(BitSet[] needs, double filling) {
        List<Integer> starts = new ArrayList<>();
        int denseFrom = 0;
        double stored = 0;
        for (int from = 0, to; from < needs.length; from = to) {
            BitSet shared = (BitSet) needs[from].clone();
            for (to = from + 1; to < needs.length && shared.intersects(needs[to]); to++) {
                shared.and(needs[to]);
            }
            if (to - from >= LEAST_LENGTH) {
                split(denseFrom, from, starts);
                split(from, to, starts);
                denseFrom = to;
            }
            stored += (to - from) * (to - from >= LEAST_LENGTH ? filling : 1);
        }
        split(denseFrom, needs.length, starts);
        starts.add(needs.length);
        return new Sparsity(starts.stream().mapToInt(Integer::intValue).toArray(), stored / Math.max(1, needs.length));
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

    /** The first group of one of several equal shares of the parameters. */
    int firstOfShare(int share, int shares) {
        int at = Arrays.binarySearch(starts, (int) ((long) parameters() * share / shares));
        return at >= 0 ? at : -at - 1;
    }
}
