package org.sjmf.statistics;

/**
 * A weighted mean and what is known of its precision.
 *
 * @param error one standard error, autocorrelation included; NaN from fewer than two samples
 * @param variance the weighted variance of single samples
 * @param autocorrelationTime how many samples are worth one independent sample: 1 if there is no correlation
 * @param longEnough whether the run spans enough autocorrelation times for the error to be trusted
 */
public record Estimate(
        double mean, double error, double variance, long samples, double autocorrelationTime, boolean longEnough) {
    /** This estimate with at least the given error, and marked as not to be trusted. */
    public Estimate doubted(double leastError) {
        double wider = error > leastError ? error : leastError;
        double time = error > 0 ? autocorrelationTime * Math.pow(wider / error, 2) : samples;
        return new Estimate(mean, wider, variance, samples, time, false);
    }
}
