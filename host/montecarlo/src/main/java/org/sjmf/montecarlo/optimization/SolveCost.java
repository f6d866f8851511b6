package org.sjmf.montecarlo.optimization;

/**
 * What each form of {@link Metric} takes of one thread, in multiplications of a matrix product.
 *
 * @param density the share of a row's entries that are not zero, without those in products
 * @param products how many parameters have derivatives that are kept as outer products
 */
record SolveCost(double samples, double parameters, double density, double products, int ranks, int threads) {
    /** A step of conjugate gradients reads each entry from memory for two multiplications. */
    private static final double STREAMED = 40;

    /** Summing a number over the ranks, and starting such a sum, as docs/clusters.md takes them. */
    private static final double SENT = 160;

    private static final double MESSAGE = 2e5;

    /** The number of steps varies with the state, and a factor is more accurate. */
    private static final double MARGIN = 2;

    boolean favoursSamples() {
        return products > 0 || gramOfSamples() + cube(samples) < gramOfParameters() + cube(parameters);
    }

    boolean favoursIterating(int fits) {
        double size = favoursSamples() ? samples : parameters;
        double gram = favoursSamples() ? gramOfSamples() : gramOfParameters();
        double factored = (gram / ranks + cube(size)) / threads + sum(size * size / 2);
        double entries = samples * (density * parameters + products);
        double step = STREAMED * entries / ranks / threads + sum(parameters);
        return MARGIN * fits * IterativeMetric.USUAL_STEPS * step < factored;
    }

    /** Scattering the sparse products doubles their cost. */
    private double gramOfSamples() {
        return samples * samples * Math.min(1, 2 * density * density) * parameters / 2;
    }

    private double gramOfParameters() {
        return parameters * parameters * samples / 2;
    }

    private static double cube(double size) {
        return size * size * size / 6;
    }

    private double sum(double numbers) {
        return ranks == 1 ? 0 : MESSAGE * Math.log(ranks) / Math.log(2) + SENT * numbers;
    }
}
