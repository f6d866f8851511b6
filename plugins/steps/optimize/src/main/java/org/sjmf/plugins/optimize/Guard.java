package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.CLIP;
import static org.sjmf.plugins.optimize.DescentTuning.GOOD_SHARE;
import static org.sjmf.plugins.optimize.DescentTuning.HARM_DEVIATIONS;
import static org.sjmf.plugins.optimize.DescentTuning.HARM_SCATTERS;
import static org.sjmf.plugins.optimize.DescentTuning.NEWEST_WEIGHT;
import static org.sjmf.plugins.optimize.DescentTuning.ROUNDING;
import static org.sjmf.plugins.optimize.DescentTuning.RUIN;

import java.util.Locale;
import org.sjmf.api.Bundle;
import org.sjmf.montecarlo.optimization.UnusableSamples;

/** Tells a step that did harm from noise, by comparing each iteration with the best so far. */
final class Guard {
    /** The mean and the standard deviation of an iteration's {@linkplain #clip clipped} local energies. */
    record Energies(double mean, double deviation) {}

    private final boolean exact;
    private final boolean searchesLines;
    private boolean trusting = true;
    private double smoothed = Double.NaN;
    private double lowest = Double.POSITIVE_INFINITY;
    private double deviation;
    private double scatter;

    Guard(Method method) {
        exact = method.exact();
        searchesLines = method.optimizer().needsExactEnergies();
    }

    /** A local energy without the heavy tails, which would let one sample pass for a bad step. */
    double clip(double energy) {
        double limit = CLIP * deviation + floor();
        return trusting ? energy : Math.max(smoothed - limit, Math.min(smoothed + limit, energy));
    }

    /** A value near the energy, to subtract before summing. */
    double origin() {
        return Double.isNaN(smoothed) ? 0 : smoothed;
    }

    /** Throws {@link UnusableSamples} if the last step did harm. */
    void check(Energies energies) {
        if (!Double.isFinite(energies.mean() + energies.deviation())) {
            throw new UnusableSamples("the energy is not finite");
        }
        if (!trusting && !searchesLines && energies.mean() > lowest + harmfulRise()) {
            throw new UnusableSamples(String.format(Locale.ROOT, "the energy rose above its best of %.6f", lowest));
        }
    }

    /** Whether a state that was taken for good has proved far worse, now that the chains have found more of it. */
    boolean isRuined(double energy) {
        return trusting && !exact && energy > lowest + RUIN * harmfulRise();
    }

    boolean isLowest(Energies energies) {
        return energies.mean() <= lowest;
    }

    /** Takes in an iteration that passed the check, and says whether its state is good. */
    boolean admit(Energies energies) {
        if (!trusting && energies.mean() > lowest + GOOD_SHARE * harmfulRise()) {
            return false;
        }
        if (exact) {
            smoothed = energies.mean();
            deviation = energies.deviation();
        } else if (trusting) {
            scatter = Double.isNaN(smoothed) ? energies.deviation() / 4 : scatter;
            smoothed = energies.mean();
            deviation = energies.deviation();
            lowest = smoothed;
        } else {
            scatter += NEWEST_WEIGHT / 2 * (Math.abs(energies.mean() - smoothed) - scatter);
            smoothed += NEWEST_WEIGHT * (energies.mean() - smoothed);
            deviation += NEWEST_WEIGHT * (energies.deviation() - deviation);
        }
        lowest = Math.min(lowest, smoothed);
        trusting = false;
        return true;
    }

    /** The next state is known to be good. It sets the standard anew, in case the old one was a fluke. */
    void trustNext() {
        trusting = true;
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("trusting", trusting ? 1L : 0L)
                .with("smoothed", smoothed)
                .with("lowest", lowest)
                .with("deviation", deviation)
                .with("scatter", scatter);
    }

    void restore(Bundle saved) {
        trusting = saved.integer("trusting") == 1;
        smoothed = saved.real("smoothed");
        lowest = saved.real("lowest");
        deviation = saved.real("deviation");
        scatter = saved.real("scatter");
    }

    private double harmfulRise() {
        return HARM_DEVIATIONS * deviation + HARM_SCATTERS * scatter + floor();
    }

    private double floor() {
        return ROUNDING * (1 + Math.abs(smoothed));
    }
}
