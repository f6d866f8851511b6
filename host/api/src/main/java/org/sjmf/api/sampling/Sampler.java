package org.sjmf.api.sampling;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.api.wavefunction.Walker;

/**
 * A way to draw weighted determinants from psi squared. The host runs one chain for each worker (a thread of a rank),
 * and looks after equilibration, statistics and checkpoints.
 */
public interface Sampler extends Component {
    /** The screening threshold. */
    double epsilon();

    /** The number of samples that the user asked for, over all workers, if any. */
    @Nullable
    Long samples();

    /** Whether the chains together visit every determinant once, which leaves no statistical error. */
    default boolean exhaustive() {
        return false;
    }

    /** Before anything is computed: throws an {@code InputException} if a system of this size is beyond it. */
    default void requireFeasible(int orbitals, Electrons electrons) {}

    /** Builds what all chains share while the parameters change. */
    Walk prepare(Hamiltonian hamiltonian, Sector sector);

    /** A sampler made ready for one system. Immutable, and shared between threads. */
    interface Walk {
        /**
         * Starts a chain from where the walker stands. Chains are made anew for each round of sampling, so that a
         * checkpoint needs only the determinants and the settings.
         *
         * @param settings what {@link #tune} returned, or nothing before it has
         */
        Chain chain(Walker walker, Bundle settings, RandomGenerator random, int worker, int workers);

        /** Chooses settings from trial runs, never from the clock. Called on every rank, and must agree on all. */
        default Bundle tune(Pilot pilot) {
            return Bundle.EMPTY;
        }
    }

    /** One worker's sequence of samples. */
    interface Chain {
        /** Moves the walker to the next sample. Only an exhaustive chain ever runs out and returns false. */
        boolean advance();

        /** The logarithm of the sample's weight, up to a constant that all chains share. */
        double logWeight();
    }

    /** Makes trial runs for {@link Walk#tune}. */
    interface Pilot {
        /** About how many samples will be drawn with the chosen settings, which bounds what tuning is worth. */
        long plannedSamples();

        /** Whether only the energy is wanted. If not, each sample costs much more, and more moves between them pay. */
        boolean energyOnly();

        /** Whether the samples will steer an optimiser, which gains more from unlike samples than from even weights. */
        default boolean forOptimization() {
            return false;
        }

        /**
         * Draws samples on every worker. Returns the arrays {@code energy}, {@code log_amplitude} and
         * {@code log_weight}, each workers x samples.
         */
        Bundle run(Bundle settings, int samplesPerWorker);
    }
}
