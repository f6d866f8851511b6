package org.sjmf.plugins.gfmc;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.estimation.Mobility;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.platform.machine.Memory;

/**
 * A fixed number of walkers, in slots that are dealt to the workers in order. Each walker carries the determinants of
 * some ancestors, for forward walking. Ranks exchange only determinants. Every method is collective.
 */
final class Population {
    /**
     * What one propagation gave.
     *
     * @param effectiveShare Kish's effective number of walkers, over their number
     * @param jumps for each walker, on average
     */
    record Generation(double meanWeight, double effectiveShare, double jumps) {}

    /** Receives an ancestor on the thread of its descendant. */
    @FunctionalInterface
    interface AncestorSink {
        void accept(int thread, int[] occupied);
    }

    private static final int SAMPLES_PER_WALKER = 2;
    /** Up to so many copies take less time than waking the threads. */
    private static final int SERIAL_COPIES = 64;

    private final Team team;
    private final int size;
    private final int electrons;
    private final int depth;
    /** These two have an entry for every slot, which is null on other ranks. Ancestors are shared, never changed. */
    private final FixedNodeWalker[] walkers;

    private final int[][][] ancestors;

    Population(Wavefunction psi, double epsilon, @Nullable LanczosGuide guide, int size, int depth, Team team) {
        this.team = team;
        this.size = size;
        this.depth = depth;
        electrons = psi.hamiltonian().electrons().total();
        walkers = new FixedNodeWalker[size];
        ancestors = new int[size][][];
        forEachSlot(slot -> {
            Walker walker = psi.walker(epsilon);
            walkers[slot] = guide == null ? new FixedNodeWalker(walker) : new LanczosWalker(walker, guide);
            ancestors[slot] = new int[depth][electrons];
        });
    }

    /** Refuses more walkers than fit in the heap. Only building one tells its size, for any plugin and projection. */
    static void requireMemory(Wavefunction psi, double epsilon, int walkers) {
        if (ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads) {
            long bytes = Long.MAX_VALUE;
            // The first may also build what all walkers share.
            for (int trial = 0; trial < 2; trial++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                psi.walker(epsilon);
                bytes = Math.min(bytes, threads.getCurrentThreadAllocatedBytes() - before);
            }
            Memory.require((double) bytes * walkers, "gfmc with " + walkers + " walkers in one process");
        }
    }

    int size() {
        return size;
    }

    /** Draws the walkers from psi squared, and returns a propagator that suits them to begin with. */
    Propagator start(Ensemble ensemble, double uniform) {
        double[] weights = new double[size];
        int[] drawn = new int[team.threads()];
        int[][] determinants = new int[size][];
        ensemble.draw(SAMPLES_PER_WALKER * (size / team.workers() + 1L), (thread, walker, weight) -> {
            int worker = team.worker(thread);
            int slot = firstSlot(worker) + drawn[thread]++ / SAMPLES_PER_WALKER;
            if (slot < firstSlot(worker + 1)) {
                determinants[slot] = walker.occupied();
                weights[slot] = weight;
            }
        });
        forEachSlot(slot -> place(slot, determinants[slot]));
        team.sum(weights);
        branch(weights, uniform);

        double[] rates = new double[size];
        double[] energies = new double[size];
        forEachSlot(slot -> {
            rates[slot] = walkers[slot].rate();
            energies[slot] = walkers[slot].localEnergy();
        });
        team.sum(rates);
        team.sum(energies);
        double energy = Arrays.stream(energies).sum() / size;
        double spread = Arrays.stream(energies).map(e -> Math.abs(e - energy)).sum() / size;
        double speed = Arrays.stream(rates).sum() / size / 8 + 4 * spread;
        return new Propagator(1 / Math.max(speed, 0.01), energy);
    }

    /** Propagates every walker, then branches. */
    Generation advance(Propagator propagator, RandomStreams streams) {
        double[] shared = new double[size + team.workers()];
        team.parallel(thread -> {
            int worker = team.worker(thread);
            RandomGenerator random = streams.child(worker).generator();
            long[] jumps = new long[1];
            for (int slot = firstSlot(worker); slot < firstSlot(worker + 1); slot++) {
                shared[slot] = propagator.propagate(walkers[slot], random, jumps);
            }
            shared[size + worker] = (double) jumps[0];
        });
        team.sum(shared);
        double[] weights = Arrays.copyOf(shared, size);
        double total = 0;
        double squares = 0;
        for (double weight : weights) {
            total += weight;
            squares += weight * weight;
        }
        if (!(squares > 0 && Double.isFinite(squares))) {
            throw new CalculationException(String.format(
                    Locale.ROOT,
                    "the population collapsed: its weights sum to %g; optimise the trial state, or use more walkers",
                    total));
        }
        branch(weights, streams.generator().nextDouble());
        double jumps = Arrays.stream(shared, size, shared.length).sum();
        return new Generation(total / size, total * total / squares / size, jumps / size);
    }

    /** Whether H leads anywhere from some walker's determinant. */
    boolean isConnected() {
        double[] connected = new double[size];
        forEachSlot(slot -> connected[slot] = Mobility.isConnected(walkers[slot].psi) ? 1 : 0);
        team.sum(connected);
        return Arrays.stream(connected).sum() > 0;
    }

    /** Rebuilds the walkers from their determinants, so that what follows depends only on what {@link #save} holds. */
    void rebuild() {
        forEachSlot(slot -> place(slot, walkers[slot].psi.occupied()));
    }

    /** Each walker notes its determinant as its ancestor of this index. */
    void remember(int index) {
        forEachSlot(slot -> ancestors[slot][index] = walkers[slot].psi.occupied());
    }

    void forEachAncestor(int index, AncestorSink sink) {
        team.parallel(thread -> forSlotsOf(thread, slot -> sink.accept(thread, ancestors[slot][index])));
    }

    Bundle save() {
        ByteBuffer mine = ByteBuffer.allocate((endOfRank() - startOfRank()) * bytesPerWalker());
        for (int slot = startOfRank(); slot < endOfRank(); slot++) {
            write(slot, mine);
        }
        mine.rewind();
        long[] orbitals = new long[mine.capacity() / Integer.BYTES];
        Arrays.setAll(orbitals, k -> mine.getInt());
        long[] all = team.gather(Bundle.EMPTY.with("n", orbitals)).stream()
                .flatMapToLong(rank -> Arrays.stream(rank.get("n").integers()))
                .toArray();
        return Bundle.EMPTY.with("determinants", NdArray.integer(all, size, 1 + depth, electrons));
    }

    /** The number of walkers in what {@link #save} returned. */
    static int sizeOf(Bundle saved) {
        return saved.get("determinants").shape()[0];
    }

    void restore(Bundle saved) {
        long[] all = saved.get("determinants").integers();
        int stride = (1 + depth) * electrons;
        forEachSlot(slot -> {
            ByteBuffer one = ByteBuffer.allocate(bytesPerWalker());
            Arrays.stream(all, slot * stride, (slot + 1) * stride).forEach(orbital -> one.putInt((int) orbital));
            read(slot, one.rewind());
        });
    }

    private void branch(double[] weights, double uniform) {
        int[] parents = SystematicResampling.parents(weights, uniform);
        ByteBuffer[] arrivals = team.ranks() > 1 ? migrate(parents) : new ByteBuffer[size];
        // A parent always survives in its own slot, so no copy reads a slot that another writes.
        IntConsumer fill = slot -> {
            if (arrivals[slot] != null) {
                read(slot, arrivals[slot]);
            } else if (parents[slot] != slot) {
                walkers[slot].copyFrom(walkers[parents[slot]]);
                System.arraycopy(ancestors[parents[slot]], 0, ancestors[slot], 0, depth);
            }
        };
        int copies = 0;
        for (int slot = startOfRank(); slot < endOfRank(); slot++) {
            copies += parents[slot] != slot ? 1 : 0;
        }
        if (copies > SERIAL_COPIES || team.ranks() > 1) {
            forEachSlot(fill);
        } else {
            for (int slot = 0; slot < size; slot++) {
                fill.accept(slot);
            }
        }
    }

    /** Sends the parents that other ranks need, and returns for each slot the one that arrived for it, if any. */
    private ByteBuffer[] migrate(int[] parents) {
        byte[][] messages = new byte[team.ranks()][];
        for (int rank = 0; rank < messages.length; rank++) {
            int[] leaving = rank == team.rank()
                    ? new int[0]
                    : Arrays.stream(parents, firstSlot(rank * team.threads()), firstSlot((rank + 1) * team.threads()))
                            .filter(parent -> rankOf(parent) == team.rank())
                            .toArray();
            ByteBuffer message = ByteBuffer.allocate(leaving.length * bytesPerWalker());
            Arrays.stream(leaving).forEach(parent -> write(parent, message));
            messages[rank] = message.array();
        }
        byte[][] received = team.exchange(messages);
        int[] used = new int[team.ranks()];
        ByteBuffer[] arrivals = new ByteBuffer[size];
        for (int slot = startOfRank(); slot < endOfRank(); slot++) {
            int from = rankOf(parents[slot]);
            if (from != team.rank()) {
                arrivals[slot] = ByteBuffer.wrap(received[from], used[from]++ * bytesPerWalker(), bytesPerWalker());
            }
        }
        return arrivals;
    }

    private void write(int slot, ByteBuffer to) {
        Arrays.stream(walkers[slot].psi.occupied()).forEach(to::putInt);
        Arrays.stream(ancestors[slot]).flatMapToInt(Arrays::stream).forEach(to::putInt);
    }

    private void read(int slot, ByteBuffer from) {
        place(slot, readDeterminant(from));
        Arrays.setAll(ancestors[slot], index -> readDeterminant(from));
    }

    private int[] readDeterminant(ByteBuffer from) {
        int[] occupied = new int[electrons];
        Arrays.setAll(occupied, electron -> from.getInt());
        return occupied;
    }

    private void place(int slot, int[] occupied) {
        if (!walkers[slot].reset(occupied)) {
            throw new CalculationException("a walker stands on a node of the trial state, whose matrices are nearly"
                    + " singular; optimise the state before gfmc");
        }
    }

    private int bytesPerWalker() {
        return (1 + depth) * electrons * Integer.BYTES;
    }

    private void forEachSlot(IntConsumer action) {
        team.parallel(thread -> forSlotsOf(thread, action));
    }

    private void forSlotsOf(int thread, IntConsumer action) {
        for (int slot = firstSlot(team.worker(thread)); slot < firstSlot(team.worker(thread) + 1); slot++) {
            action.accept(slot);
        }
    }

    private int firstSlot(int worker) {
        return (int) ((long) worker * size / team.workers());
    }

    private int startOfRank() {
        return firstSlot(team.worker(0));
    }

    private int endOfRank() {
        return firstSlot(team.worker(0) + team.threads());
    }

    /** The inverse of {@link #firstSlot}, as a rank. */
    private int rankOf(int slot) {
        return (int) (((slot + 1L) * team.workers() - 1) / size) / team.threads();
    }
}
