package org.sjmf.engine.energy;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import org.jspecify.annotations.Nullable;
import org.sjmf.engine.table.BlockWork;
import org.sjmf.linalg.kernel.Octets;

/** The excitations of the determinant that a thread looked at last. */
final class Workspace {
    /** Blocks are taken this many at a time, so that their ratios stay in the first-level cache. */
    static final int CHUNK = 32;

    final int[] from;
    final int[] to;
    final double[] elements;
    final double[] singleRatios;
    final int[] octets;
    final long[] windows;
    final int[] active;
    final double[] chunkRates;
    final double[] ratios = new double[(CHUNK + 1) * LANES];
    final BlockWork blockWork;
    final ConnectionSample sample;
    int singles;
    int blocks;
    double singleRate;

    /** Which walker's rates these are, and after how many of its moves. */
    @Nullable
    Object owner;

    long version;

    Workspace(int singles, DoubleExcitations doubles) {
        blockWork = new BlockWork(doubles.order(), doubles.offsets());
        sample = new ConnectionSample(doubles);
        from = new int[singles + 1];
        to = new int[singles + 1];
        elements = new double[singles + 1];
        singleRatios = new double[singles + 1];
        octets = new int[doubles.active().octets() + 1];
        windows = new long[doubles.active().spinOrbitals()];
        active = new int[doubles.size() + Octets.SIZE];
        chunkRates = new double[doubles.size() / CHUNK + 1];
    }
}
