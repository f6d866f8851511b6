package org.sjmf.plugins.sr;

/** Every number that tunes the steps of {@code sr}, with its reason. A step here is imaginary time times H - E. */
final class SrTuning {
    /** The default momentum remembers so many samples for each parameter, which is about what placing one takes. */
    static final double REMEMBERED = 8;

    /** A longer memory would hold directions from states that are long gone. */
    static final double MOST_MOMENTUM = 0.995;

    /** A step of 2 overshoots, and H - E is known only as a mean along the direction. */
    static final double MOST_STEP = 0.6;

    /** Momentum repeats the noise of a batch, so the step is at most this times the root of 1 - momentum. */
    static final double STEP_PER_ROOT_OF_LOSS = 1.7;

    /** A relaxation of 1 takes all that the direction resolves while it renews itself; 2 is unstable. */
    static final double MOST_RELAXATION = 1.1;

    /** The relaxation follows the share of the variance that is no noise: a faster state heats up more than it gains. */
    static final double RELAXATION_PER_SIGNAL = 2;

    /** Soft modes give almost no signal, so the relaxation has a floor, which is the higher the less noise it lets in. */
    static final double RELAXATION_PER_SAMPLE_RATIO = 6;

    /** One batch tells the signal only roughly, so each counts this much in its running mean. */
    static final double SIGNAL_WEIGHT = 0.1;

    /** No parameter changes by more than this times the largest change of the state, however little it seems to matter. */
    static final double PARAMETER_REACH = 4;

    /** Measuring H - E costs a second pass over the samples, so after the first iterations it is done once in so many. */
    static final int MEASURE_EVERY = 25;

    static final int FIRST_MEASUREMENTS = 4;

    /** Each measurement of H - E counts this much in its running mean. */
    static final double EXCITATION_WEIGHT = 0.3;

    /** One sample near a node can make H - E a hundred times too large, and so stall the run: both bound that. */
    static final double MOST_EXCITATION_RISE = 3;

    static final double EXCITATION_CLIP = 4;

    /** A state with more than so many parameters for each sample first moves in its collective modes. */
    static final int LARGE = 2;

    /** The collective step dies away after the first iterations, or their last noise would stay for long. */
    static final int COLLECTIVE_ITERATIONS = 36;

    static final double FULL_COLLECTIVE_STEPS = 14;

    /** One batch determines those modes, so they need little memory. */
    static final double COLLECTIVE_MOMENTUM = 0.6;

    /** Factors on the shift and on the largest change: those modes have little noise, and far to go. */
    static final double COLLECTIVE_SHIFT = 0.01;

    static final double COLLECTIVE_REACH = 8;

    /** The spin current is built up once the Jastrow has taken shape, while the steps are large enough to follow. */
    static final int FIRST_PUSH = 4;

    static final int LAST_PUSH = 15;

    private SrTuning() {}
}
