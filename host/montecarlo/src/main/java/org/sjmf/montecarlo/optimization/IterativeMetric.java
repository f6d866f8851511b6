package org.sjmf.montecarlo.optimization;

import org.sjmf.linalg.Vectors;

/**
 * Solves by conjugate gradients, and forms no matrix (Neuscamman, Umrigar and Chan, Phys. Rev. B 85, 045103). Each rank
 * reads only its own samples, and a step sums one vector of parameters over the ranks.
 */
public final class IterativeMetric implements Metric {
    /** About how many steps a solve takes. */
    static final int USUAL_STEPS = 50;

    /** Stopping early leaves the softest modes at their prior, as a larger shift would. */
    private static final int MOST_STEPS = 1000;

    /** The error that is left, in the norm of the shifted metric and over the solution's. The samples' noise is far larger. */
    private static final double TOLERANCE = 0.05;

    /** Each step takes its gain off the squared error, so the gain of so many steps estimates what was left before them. */
    private static final int DELAY = 10;

    private final Jacobian batch;
    private double shift;
    private double[] mean = {};

    public IterativeMetric(Jacobian batch) {
        this.batch = batch;
    }

    @Override
    public void factor(double wantedShift) {
        shift = wantedShift;
        mean = batch.combine(batch.roots());
    }

    @Override
    public double[] fit(double[] target, double[] prior) {
        double[] residual = batch.transposeTimes(Vectors.plus(target, -1, batch.times(prior)));
        double[] direction = residual;
        double[] solution = prior;
        double squared = Vectors.dot(residual, residual);
        double[] gained = new double[MOST_STEPS + 1];
        for (int step = 1; step <= MOST_STEPS && squared > 0; step++) {
            double[] image = Vectors.plus(batch.metricTimes(direction, mean), shift, direction);
            double length = squared / Vectors.dot(direction, image);
            solution = Vectors.plus(solution, length, direction);
            gained[step] = gained[step - 1] + length * squared;
            if (step > DELAY && gained[step] - gained[step - DELAY] < TOLERANCE * TOLERANCE * gained[step]) {
                break;
            }
            residual = Vectors.plus(residual, -length, image);
            double next = Vectors.dot(residual, residual);
            direction = Vectors.plus(residual, next / squared, direction);
            squared = next;
        }
        if (!Double.isFinite(squared)) {
            throw UnusableSamples.notFinite();
        }
        return solution;
    }
}
