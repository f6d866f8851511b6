package org.sjmf.api.parallel;

import java.util.List;
import java.util.function.IntConsumer;
import org.sjmf.api.Bundle;

/**
 * The workers of a run: the threads of this process, times the ranks of a cluster job. Every rank runs every step, and
 * must make the same collective calls in the same order, from the step's own thread. The host implements this.
 */
public interface Team {
    int rank();

    int ranks();

    /** The number of threads, which is the same on every rank. */
    int threads();

    default int workers() {
        return ranks() * threads();
    }

    /** The number among all workers of one of this rank's threads. */
    default int worker(int thread) {
        return rank() * threads() + thread;
    }

    /** Runs a task once on each of this rank's threads, waits for all, and rethrows a failure. Not collective. */
    void parallel(IntConsumer taskOfThread);

    /** Collective: replaces the values by their sums over the ranks, with the same bits on each. */
    void sum(double[] values);

    /** Collective: every rank's bundle, in the order of the ranks. */
    List<Bundle> gather(Bundle mine);

    /** Collective: sends {@code messages[r]} to rank r, and returns what each rank sent to this one. */
    byte[][] exchange(byte[][] messages);
}
