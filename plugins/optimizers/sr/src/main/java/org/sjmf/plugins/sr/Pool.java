package org.sjmf.plugins.sr;

import static org.sjmf.plugins.sr.SrTuning.MOST_BATCHES;
import static org.sjmf.plugins.sr.SrTuning.MOST_SELF_FIT;
import static org.sjmf.plugins.sr.SrTuning.POOLED_SHIFT;
import static org.sjmf.plugins.sr.SrTuning.POOLED_STEP;
import static org.sjmf.plugins.sr.SrTuning.POOL_AFTER;
import static org.sjmf.plugins.sr.SrTuning.POOL_AFTER_STEPS;
import static org.sjmf.plugins.sr.SrTuning.RIDGE_WEIGHT;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.Metric;

/**
 * The gradients of the batches since the last step. A solve gives least weight to those of its own samples that have large
 * derivatives, which moves the minimum. It does not to other batches, and those need no solve of their own.
 *
 * @param sum of X'e over the batches
 * @param ridge the shift that a batch has in effect, since it spans only part of the space: the mean of shift (X'X +
 *     shift)^-1 over batches is ridge (S + ridge)^-1. It is 0 while unknown.
 */
record Pool(long batches, double[] sum, double ridge) {
    static final Pool EMPTY = new Pool(0, new double[0], 0);

    static boolean isDue(long steps, double sampleRatio) {
        return steps >= Math.max(POOL_AFTER / sampleRatio, POOL_AFTER_STEPS);
    }

    static Pool of(Bundle saved) {
        return saved.has("batches")
                ? new Pool(saved.integer("batches"), saved.get("sum").real(), saved.real("ridge"))
                : EMPTY;
    }

    Bundle save() {
        return Bundle.EMPTY.with("batches", batches).with("sum", sum).with("ridge", ridge);
    }

    /** The batches for a step to which each adds this share. The first step only measures the ridge. */
    long size(double share, double rate) {
        return ridge == 0 ? 1 : Math.min(MOST_BATCHES, Math.round(POOLED_STEP / share / Math.sqrt(rate)));
    }

    Pool plus(double[] gradient) {
        return new Pool(batches + 1, batches == 0 ? gradient : Vectors.plus(sum, 1, gradient), ridge);
    }

    /**
     * Collective: X'e for a pool of this size. No metric damps a rare sample with huge derivatives, so one that would
     * overshoot its own residual counts for less.
     */
    double[] gradient(Jacobian jacobian, double[] residuals, long size) {
        double[] squares = jacobian.squaredLengths();
        double[] bounded = new double[residuals.length];
        Arrays.setAll(bounded, n -> residuals[n] / Math.max(1, squares[n] / (MOST_SELF_FIT * size * ridge)));
        return jacobian.transposeTimes(bounded);
    }

    Pool emptied() {
        return new Pool(0, EMPTY.sum, ridge);
    }

    /** Collective: factors the metric, and measures the ridge by the share of random noise that it cannot fit. */
    Pool factor(Jacobian jacobian, Metric metric, double leastShift, long seed) {
        double shift = Math.max(leastShift, POOLED_SHIFT * ridge);
        metric.factor(shift);
        Team team = jacobian.team();
        double[] noise = new SplittableRandom(seed * team.ranks() + team.rank())
                .doubles(jacobian.size(), -1, 1)
                .toArray();
        double[] fitted = jacobian.times(metric.fit(noise, new double[jacobian.parameters()]));
        double squares = jacobian.dot(noise, noise);
        // The batch is centred, so one of its dimensions is never fitted.
        double unfitted = Math.max(1, squares - jacobian.dot(noise, fitted)) / squares;
        return new Pool(batches, sum, RunningMean.followed(ridge, shift / unfitted, RIDGE_WEIGHT));
    }

    /** Collective: as {@link Metric#fit}, for the mean gradient of these batches and the metric's own. */
    double[] fit(Metric metric, double[] residuals, double[] prior) {
        double share = 1.0 / (batches + 1);
        return metric.fit(
                Vectors.times(share, residuals), batches == 0 ? prior : Vectors.plus(prior, share / ridge, sum));
    }
}
