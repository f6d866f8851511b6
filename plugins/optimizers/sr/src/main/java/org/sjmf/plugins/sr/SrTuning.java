package org.sjmf.plugins.sr;

/** Every number that tunes the steps of {@code sr}, with its reason. A step here is imaginary time times H - E. */
final class SrTuning {
    /** The solve costs the square of this for each iteration, and with far fewer it no longer resolves the soft modes. */
    static final int SAMPLES = 400;

    /** The default momentum remembers so many samples for each parameter, which is about what placing one takes. */
    static final double REMEMBERED = 4;

    /** A longer memory would hold directions from states that are long gone. */
    static final double MOST_MOMENTUM = 0.995;

    /** A step of 2 overshoots, and H - E is known only as a mean along the direction. */
    static final double MOST_STEP = 0.6;

    /** A relaxation of 1 takes all that the direction resolves while it renews itself; 2 is unstable. */
    static final double MOST_RELAXATION = 0.8;

    /** The relaxation follows the share of the variance that is no noise: a faster state heats up more than it gains. */
    static final double RELAXATION_PER_SIGNAL = 2;

    /** Soft modes give almost no signal, so it is at least this times the root of the samples for each parameter. */
    static final double LEAST_RELAXATION = 1.2;

    /** After collective steps that floor grows in over so many samples for each parameter: a shorter run could not shed its noise. */
    static final double WARMING = 40;
    /** One batch tells the signal and the variance only roughly, so each counts this much in their running means. */
    static final double NEWEST_SHARE = 0.1;

    /** Above this squared error a state needs the whole shift: with less, a turning basis runs away. */
    static final double FULLY_DAMPED = 0.025;

    /** Less of the shift would be lost in the rounding of the metric. */
    static final double LEAST_DAMPING = 0.01;

    /** No parameter changes by more than this times the largest change of the state, however little it seems to matter. */
    static final double PARAMETER_REACH = 4;

    /** Measuring H - E costs a second pass over the samples, so after the first iterations it is done once in so many. */
    static final int MEASURE_EVERY = 25;

    static final int FIRST_MEASUREMENTS = 4;

    /** Each measurement of H - E counts this much in its running mean. */
    static final double EXCITATION_WEIGHT = 0.3;

    /** One sample near a node can make H - E a hundred times too large, and so stall the run: both bound that. */
    static final double MOST_RISE = 3;

    static final double EXCITATION_CLIP = 4;

    /** Only a state with more parameters than this, and so many for each sample, repays the collective steps. */
    static final int LARGE = 4000;

    static final int SAMPLES_FOR_ALL = 2;

    /** The softest collective modes relax in about twenty steps. The first have far to go, and need one batch each. */
    static final int COLLECTIVE_STEPS = 44;

    static final int FIRST_COLLECTIVE_STEPS = 14;
    /** The later ones share so many samples for each parameter: with fewer, all the parameters could not mend their noise. */
    static final double COLLECTIVE_SAMPLES = 1.5;
    /** A batch has only a few samples for each mode, so its metric counts this much in a running mean. */
    static final double COLLECTIVE_METRIC_WEIGHT = 0.5;
    /** One step determines those modes, so they need little memory. */
    static final double COLLECTIVE_MOMENTUM = 0.45;

    /** Factors on the shift and on the largest change: those modes have little noise, and far to go. */
    static final double COLLECTIVE_SHIFT = 0.002;

    static final double COLLECTIVE_REACH = 8;

    /** Pooling slows the soft modes, so it waits for so many samples for each parameter, and for so many steps. */
    static final double POOL_AFTER = 400;

    static final int POOL_AFTER_STEPS = 1000;

    /** Pooled steps cover at most this share of the imaginary time for each sample: the noise in the state falls with it. */
    static final double POOLED_PACE = 0.5;

    /** A pooled step takes the batches that bring it to this, times the root of the rate. Its metric is of one, and bears no more. */
    static final double POOLED_STEP = 0.25;

    /** The batch that is solved for keeps its bias, so it must be one of several. */
    static final int FEWEST_BATCHES = 6;

    /** By then the solve costs next to nothing. */
    static final int MOST_BATCHES = 20;

    /** Pooled steps remember the metric of so many samples for each parameter. More lets in the softest modes' noise. */
    static final double POOLED_MEMORY = 0.4;

    /** The least shift of a pooled step, as a share of the ridge. At most the rest of any noise is then fitted. */
    static final double POOLED_SHIFT = 0.5;

    /** A pooled sample's own part of the direction fits at most so many times its residual, and so no step overshoots it. */
    static final double MOST_SELF_FIT = 2;

    /** Each measurement of the ridge counts this much in its running mean. */
    static final double RIDGE_WEIGHT = 0.2;

    private SrTuning() {}
}
