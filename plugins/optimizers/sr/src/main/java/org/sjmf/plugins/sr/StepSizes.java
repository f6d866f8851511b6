package org.sjmf.plugins.sr;

/** The default step in imaginary time, multiplied by the direction's mean excitation energy. */
final class StepSizes {
    static final int COLLECTIVE_ITERATIONS = 36;

    private static final double MOST = 0.6;
    private static final double FULL_COLLECTIVE_STEPS = 14;
    private static final double PER_ROOT_OF_LOSS = 1.7;
    private static final double MOST_PER_RENEWAL = 1.1;
    private static final double PER_SIGNAL = 2;
    /** Soft modes give almost no signal, so the step has a floor, which is the higher the less noise it lets in. */
    private static final double LEAST_PER_SAMPLE_RATIO = 6;

    private StepSizes() {}

    /** The step with so many collective iterations to go. It dies away, or their last noise would stay for long. */
    static double collective(long left) {
        return MOST * Math.min(1, Math.pow(FULL_COLLECTIVE_STEPS / (COLLECTIVE_ITERATIONS - left + 1), 3));
    }

    /** Whether {@link #full} can depend on the signal. */
    static boolean needsSignal(double samplesPerParameter) {
        return LEAST_PER_SAMPLE_RATIO * samplesPerParameter < MOST_PER_RENEWAL;
    }

    /**
     * Momentum repeats the noise of a batch, which gives one bound. The other is the rate at which the direction renews
     * itself, times the share of it that is not noise: a faster state gains more energy from noise than it loses.
     */
    static double full(double momentum, double samplesPerParameter, double signal) {
        double renewal = samplesPerParameter + 1 - momentum;
        double trusted =
                Math.min(MOST_PER_RENEWAL, Math.max(PER_SIGNAL * signal, LEAST_PER_SAMPLE_RATIO * samplesPerParameter));
        return Math.min(MOST, Math.min(PER_ROOT_OF_LOSS * Math.sqrt(1 - momentum), trusted * renewal));
    }
}
