package org.sjmf.api.optimization;

import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * A rule for the next parameters. The host samples, lowers the rate, undoes steps that do harm, decides when to stop,
 * and saves checkpoints. For that, all that an optimizer carries from one iteration to the next must be in its
 * {@link Update#memory}.
 */
public interface Optimizer extends Component {
    /** The samples per iteration, over all workers, if the user names no number. */
    default long samples() {
        return 2000;
    }

    /**
     * The length at which the host holds each orbital under noisy sampling. The state does not depend on it, but a
     * longer one damps the orbitals' steps against the Jastrow's.
     */
    default double orbitalLength() {
        return 1;
    }

    /**
     * Whether this takes its samples' energies from {@link Iteration#energy}, and bears some unbiased noise in them. That
     * makes them many times quicker for a state whose ratios are dear.
     */
    default boolean acceptsNoisyEnergies() {
        return false;
    }

    /** Whether this works only with an exhaustive sampler. It may then try points of higher energy unhindered. */
    default boolean needsExactEnergies() {
        return false;
    }

    /** Whether this must hold the derivatives of all its samples, and solve with them. That sets its memory and time. */
    default boolean holdsDerivatives() {
        return false;
    }

    /** Sets aside work space for states like this one. Called on every rank. */
    Search prepare(Wavefunction psi, Team team);

    /** An optimizer made ready for one system. */
    @FunctionalInterface
    interface Search {
        /** Collective: must depend on nothing but the iteration, and return the same bits on every rank. */
        Update update(Iteration iteration);
    }

    /**
     * The outcome of an iteration.
     *
     * @param parameters where to sample next; one that is not finite makes the host go back and lower the rate
     * @param memory the next iteration's {@link Iteration#memory}
     */
    record Update(double[] parameters, Bundle memory) {}
}
