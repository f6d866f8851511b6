package org.sjmf.plugins.optimize;

/** Every number that tunes the {@code optimize} step, with its reason. */
final class DescentTuning {
    // The method.

    /** Up to here a pass over all determinants costs no more than a few noisy iterations. */
    static final double MOST_EXACT_DETERMINANTS = 20_000;

    /** Beyond this a pass takes minutes, which the user must ask for by name. */
    static final double MOST_UNASKED_DETERMINANTS = 1e7;

    /** Fewer would spend the iteration on setting up the walker. */
    static final int LEAST_SAMPLES_PER_WORKER = 8;

    // The start.

    /** The least noise on each start after the first, which must reach other minima. */
    static final double RESTART_NOISE = 0.1;

    /** The noise that takes a loaded state off its exact zeros, where it has no gradient. */
    static final double ZERO_NOISE = 0.02;

    /** The sampler is tuned for so many iterations at first, since the state will soon be another. */
    static final int PLANNED_ITERATIONS = 100;

    /** It is tuned again after so many, when the state has lost most of its variance, and after eight times as many. */
    static final int RETUNE_AT = 50;

    /** The most of the remaining time that equilibration may take. */
    static final double EQUILIBRATION_SHARE = 0.4;

    /** The same for the first samples, which an optimizer may go over again. */
    static final double FIRST_DRAW_SHARE = 0.4;

    // The rate.

    /** Under a limit on time, the rate falls linearly over this last share of it, so that the state sheds its noise. */
    static final double COOLING_SHARE = 0.5;

    static final double LEAST_COOLED_RATE = 0.05;

    /** With no such limit the end is unknown, so the rate falls as 1 / sqrt(1 + iterations / DECAY) instead. */
    static final double DECAY = 100;

    /** A stall shows that noise outweighs the gain, so the rate is cut. */
    static final double RATE_AFTER_STALL = 0.7;

    /** After a bad step the rate is halved, and then regains this factor in each iteration. */
    static final double RECOVERY = 1.01;

    // Convergence.

    /** One stall can be chance. */
    static final int STALLS_TO_CONVERGE = 3;

    /** Gains slow down, so a window lasts this share of the run so far. */
    static final double WINDOW_SHARE = 0.2;

    /**
     * A fall below this share of one iteration's noise is a stall. The iterates' energy goes on falling with the rate,
     * which a long window would resolve for ever, though the mean of the parameters gains nothing from it.
     */
    static final double LEAST_FALL = 0.3;

    /** The first windows hold so many samples for each parameter, within the limits below. */
    static final double SAMPLES_PER_PARAMETER = 100;

    static final double LEAST_WINDOW_SAMPLES = 30_000;
    static final double MOST_WINDOW_SAMPLES = 250_000;
    static final int LONGEST_FIRST_WINDOW = 600;
    static final int SHORTEST_WINDOW = 8;

    /** Long enough for a line search to back up and go on. */
    static final int EXACT_WINDOW = 15;

    /** Soft modes gain too slowly for a window to show. So a run with a time ends early only after so many first windows. */
    static final double TIMED_WINDOWS = 40;

    /** Where a run with no budget gives up. */
    static final int MOST_ITERATIONS = 50_000;

    // Bad steps.

    /** Local energies count only up to so many deviations, so that one sample cannot pass for a bad step. */
    static final double CLIP = 10;

    /** A rise by so many deviations of the local energy, and so many scatters between iterations, is harm. */
    static final double HARM_DEVIATIONS = 0.5;

    static final double HARM_SCATTERS = 6;

    /** A state within this share of the harmful rise is good to go back to. */
    static final double GOOD_SHARE = 0.3;

    /** No fluke leaves the best energy too low by so many harmful rises. */
    static final double RUIN = 4;

    /** The weight of an iteration in the running energy, which must follow a fall but not one lucky batch. */
    static final double NEWEST_WEIGHT = 0.2;

    /** A smaller relative rise is rounding. */
    static final double ROUNDING = 1e-9;

    /** After so many retreats in a row, the earlier low energy is taken to have been the error. */
    static final int MOST_RETREATS = 4;

    /** By then the rate is below the rounding of the parameters. */
    static final int MOST_FAILURES_IN_A_ROW = 60;

    // The result.

    /** The result is a mean of the parameters over about the last 1 / AVERAGING of the iterations, which has less noise. */
    static final double AVERAGING = 4;

    /** The share of the samples, and of {@code max_seconds}, that goes to measuring the final state. */
    static final double FINAL_SHARE = 0.06;

    /** Fewer give no sound error bar. */
    static final long LEAST_FINAL_SAMPLES = 10_000;

    /** Chains that come from a nearby state forget it in so many samples. */
    static final int SETTLING = 100;

    /** A result that is higher than its start by so many joint errors is given up; by chance that is 2 in 100 at most. */
    static final double LIKELY = 2;

    /** Two energies differ beyond doubt at so many joint errors. */
    static final double DECISIVE = 4;

    private DescentTuning() {}
}
