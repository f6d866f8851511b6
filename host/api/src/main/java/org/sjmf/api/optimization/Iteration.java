package org.sjmf.api.optimization;

import java.util.List;
import org.sjmf.api.Bundle;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * One iteration, as an {@link Optimizer} sees it. The host implements this.
 *
 * <p>An optimizer calls either {@link #gradient} or {@link #sample}, once. If the samples show that the last step did
 * harm, these throw, and the optimizer must let that pass.
 */
public interface Iteration {
    /** The state at the current parameters. */
    Wavefunction wavefunction();

    /** The state's blocks, with the scales that hold in this iteration. */
    default List<ParameterBlock> blocks() {
        return wavefunction().blocks();
    }

    /** What the last update returned; empty at first. */
    Bundle memory();

    /** The factor, in (0, 1], by which to shorten the step. It falls as the energy settles, and after a bad step. */
    double rate();

    /** The most samples that will be drawn, over all workers. */
    long samples();

    /** Whether the samples are every determinant, so that there is no noise. */
    boolean exact();

    /** The sampler's screening threshold, for walkers of the optimizer's own. */
    double epsilon();

    /**
     * The local value of what is minimised, for a walker of this state or of a {@linkplain #approach nearby} one: the
     * local energy, plus the penalty that keeps an excited state from the lower ones. Any noise that the optimizer
     * {@linkplain Optimizer#acceptsNoisyEnergies accepts} is fixed by the iteration and the determinant.
     */
    default double energy(Walker walker) {
        return walker.localEnergy();
    }

    /** Whether {@link #energy} has a penalty, so that the elements of H say little of its curvature. */
    default boolean hasPenalty() {
        return false;
    }

    /** Collective, after sampling: readies {@link #energy} for walkers of another state, until the next such call. */
    default void approach(Wavefunction nearby) {}

    /** Collective: draws the samples, and returns the energy and its derivative by each parameter. */
    Gradient gradient();

    /** Collective: draws the samples, and hands this rank's share to the sink. */
    void sample(Sink sink);

    /** An energy and its derivatives, over all ranks. */
    record Gradient(double energy, double[] derivatives) {}

    /** Receives samples on the thread that drew them. It may query the walker, but not move it. */
    @FunctionalInterface
    interface Sink {
        /** The weights are not normalised. */
        void accept(int thread, Walker walker, double weight);
    }
}
