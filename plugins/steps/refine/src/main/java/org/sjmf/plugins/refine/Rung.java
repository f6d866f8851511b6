package org.sjmf.plugins.refine;

import org.sjmf.api.Bundle;

/**
 * The outcome of one stage: a row of {@code ladder.csv}.
 *
 * @param elapsed the step's time at its end
 * @param pace the wall time for each sample, with all the optimiser's work on it
 * @param gain how far it lies below the best state before it
 * @param kept whether the ladder went on from it
 * @param exact whether its samples were all determinants
 * @param settled whether exact sums have converged, so that more time would gain nothing
 */
record Rung(
        Move move,
        String label,
        double energy,
        double error,
        double variance,
        double seconds,
        double elapsed,
        double pace,
        double gain,
        boolean kept,
        boolean exact,
        boolean settled) {
    private static final double CLEARLY_LESS = 0.8;

    /** The screening of H changes an energy by as much. */
    private static final double NEGLIGIBLE = 1e-7;

    Bundle save() {
        return Bundle.EMPTY
                .with("move", move.name())
                .with("label", label)
                .with("numbers", new double[] {energy, error, variance, seconds, elapsed, pace, gain})
                .with("kept", kept ? 1L : 0L)
                .with("exact", exact ? 1L : 0L)
                .with("settled", settled ? 1L : 0L);
    }

    static Rung restore(Bundle saved) {
        double[] x = saved.get("numbers").real();
        return new Rung(
                Move.valueOf(saved.text("move")),
                saved.text("label"),
                x[0],
                x[1],
                x[2],
                x[3],
                x[4],
                x[5],
                x[6],
                saved.integer("kept") == 1,
                saved.integer("exact") == 1,
                saved.integer("settled") == 1);
    }

    /** Whether another state is lower beyond the noise or, where the noise hides that, has clearly less variance. */
    boolean isBeatenBy(Rung other) {
        double noise = Math.max(NEGLIGIBLE, Math.hypot(error, other.error));
        return other.energy < energy - noise
                || (other.energy < energy + noise && other.variance < CLEARLY_LESS * variance);
    }

    Rung dropped() {
        return new Rung(move, label, energy, error, variance, seconds, elapsed, pace, gain, false, exact, settled);
    }

    /** The same stage, with its state measured anew. */
    Rung measured(double newEnergy, double newError, double newVariance) {
        return new Rung(
                move, label, newEnergy, newError, newVariance, seconds, elapsed, pace, gain, kept, exact, settled);
    }
}
