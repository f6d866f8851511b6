package org.sjmf.plugins.gfmc;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.statistics.Estimate;
import org.sjmf.statistics.Reblocking;

/**
 * The energy from the growth of the weights: their mean over one interval is exp(-interval (E - trialEnergy)).
 *
 * <p>Keeping the population fixed throws each generation's mean weight away, which raises the energy by an amount of
 * order 1 / walkers. Weighting each generation by the product of the mean weights before it undoes that. Products of
 * several lengths are kept, and the shortest that outlasts the autocorrelation is used.
 */
final class GrowthEstimator {
    /** The most generations that a product can span. */
    static final int MEMORY = 4096;

    private static final int[] LENGTHS = {0, 8, 16, 32, 64, 128, 256, 512, 1024};
    private static final double AUTOCORRELATION_TIMES = 4;

    private final Propagator propagator;
    private final Reblocking[] series = new Reblocking[LENGTHS.length];
    /** A ring: at g, the sum of the logarithms of the mean weights of the first g generations. */
    private final double[] cumulative = new double[MEMORY + 1];

    private double shares;
    private double jumps;

    GrowthEstimator(Propagator propagator) {
        this.propagator = propagator;
        Arrays.setAll(series, k -> new Reblocking());
    }

    static GrowthEstimator restore(Bundle saved) {
        GrowthEstimator growth =
                new GrowthEstimator(new Propagator(saved.real("interval"), saved.real("trial_energy")));
        Arrays.setAll(growth.series, k -> Reblocking.restore(saved.under(LENGTHS[k] + ".")));
        System.arraycopy(saved.get("cumulative").real(), 0, growth.cumulative, 0, MEMORY + 1);
        growth.shares = saved.real("shares");
        growth.jumps = saved.real("jumps");
        return growth;
    }

    Bundle save() {
        Bundle saved = Bundle.EMPTY
                .with("interval", propagator.interval())
                .with("trial_energy", propagator.trialEnergy())
                .with("cumulative", cumulative)
                .with("shares", shares)
                .with("jumps", jumps);
        for (int k = 0; k < LENGTHS.length; k++) {
            saved = saved.withAll(LENGTHS[k] + ".", series[k].save());
        }
        return saved;
    }

    Propagator propagator() {
        return propagator;
    }

    long generations() {
        return series[0].samples();
    }

    void add(Population.Generation generation) {
        double[] products = Arrays.stream(LENGTHS).mapToDouble(this::product).toArray();
        cumulative[ring(generations() + 1)] = cumulative[ring(generations())] + Math.log(generation.meanWeight());
        for (int k = 0; k < LENGTHS.length; k++) {
            series[k].add(generation.meanWeight(), products[k]);
        }
        shares += generation.effectiveShare();
        jumps += generation.jumps();
    }

    /** The product of the mean weights of the last so many generations, or of all if there are fewer. */
    double product(int length) {
        return Math.exp(cumulative[ring(generations())] - cumulative[ring(Math.max(0, generations() - length))]);
    }

    /** The number of generations in the products that correct the energy. */
    int correctionLength() {
        return LENGTHS[chosen()];
    }

    /** The mean weights, with the correction. */
    Reblocking corrected() {
        return series[chosen()];
    }

    Estimate energy() {
        return toEnergy(corrected().estimate());
    }

    Estimate uncorrectedEnergy() {
        return toEnergy(series[0].estimate());
    }

    /** The change of the energy with the mean weight, without its sign. */
    double slope(double meanWeight) {
        return 1 / (meanWeight * propagator.interval());
    }

    /** The effective share of the generations that the correction leaves; small if a few carry all the weight. */
    double correctionShare() {
        return corrected().levels().stream()
                .findFirst()
                .map(level -> level.blocks() / generations())
                .orElse(0.0);
    }

    /** The effective share of the walkers, on average. */
    double meanShare() {
        return shares / generations();
    }

    /** For each walker and generation, on average. */
    double meanJumps() {
        return jumps / generations();
    }

    private int chosen() {
        double needed = AUTOCORRELATION_TIMES * series[0].estimate().autocorrelationTime();
        int k = 1;
        while (k + 1 < LENGTHS.length && LENGTHS[k] < needed) {
            k++;
        }
        return k;
    }

    private Estimate toEnergy(Estimate weight) {
        double slope = slope(weight.mean());
        return new Estimate(
                propagator.energy(weight.mean()),
                slope * weight.error(),
                slope * slope * weight.variance(),
                weight.samples(),
                weight.autocorrelationTime(),
                weight.longEnough());
    }

    private static int ring(long generation) {
        return (int) (generation % (MEMORY + 1));
    }
}
