package org.sjmf.plugins.lbfgs;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.ParameterMetric;

/** Each iteration evaluates one trial point. If that is low enough it becomes the base, else the step is cut back. */
final class QuasiNewton implements Optimizer.Search {
    /** Armijo's condition: the share of the gain that the slope promises which a step must deliver. */
    private static final double SUFFICIENT = 1e-4;

    /** The most that a step changes the normalised state or, without the metric, any parameter. */
    private static final double MAX_CHANGE = 0.2;

    /** With more parameters, the metric takes longer than the iterations that it saves. */
    private static final int MOST_PRECONDITIONED = 3000;

    private final Lbfgs options;
    private final Team team;
    private final Jacobian batch;
    private @Nullable ParameterMetric metric;
    private boolean prepared;

    QuasiNewton(Lbfgs options, Wavefunction psi, Team team) {
        this.options = options;
        this.team = team;
        batch = new Jacobian(psi, team);
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        double[] trial = iteration.wavefunction().parameters();
        Iteration.Gradient here = evaluate(iteration);
        Bundle memory = iteration.memory();
        History history = new History(memory);
        double[] gradient = here.derivatives();
        double[] concaveStep = new double[trial.length];
        if (memory.has("base")) {
            double[] base = memory.get("base").real();
            double[] baseGradient = memory.get("gradient").real();
            double[] step = Vectors.plus(trial, -1, base);
            double slope = Vectors.dot(baseGradient, step);
            double gain = here.energy() - memory.real("energy");
            if (gain > SUFFICIENT * slope) {
                // The minimum of the parabola through both energies.
                double fraction = Math.max(0.1, Math.min(0.5, -slope / (2 * (gain - slope))));
                return new Optimizer.Update(Vectors.plus(base, fraction, step), memory);
            }
            if (!history.add(step, Vectors.plus(gradient, -1, baseGradient), options.history())) {
                concaveStep = step;
            }
        }
        // Where the energy curves down the history learns nothing, so the steps double until it curves up again.
        double[] step = Vectors.plus(Vectors.times(2, concaveStep), -1, newtonStep(history, gradient));
        double fraction = Math.min(1, iteration.rate() * MAX_CHANGE / length(step));
        return new Optimizer.Update(
                Vectors.plus(trial, fraction, step),
                history.save().with("base", trial).with("energy", here.energy()).with("gradient", gradient));
    }

    private Iteration.Gradient evaluate(Iteration iteration) {
        if (!prepared
                && iteration.wavefunction().parameterCount() <= MOST_PRECONDITIONED
                && ParameterMetric.fits(batch, team, iteration.samples())) {
            metric = new ParameterMetric(batch, team);
        }
        prepared = true;
        if (metric == null) {
            return iteration.gradient();
        }
        batch.draw(iteration);
        return new Iteration.Gradient(batch.energy(), Vectors.times(2, batch.transposeTimes(batch.residuals())));
    }

    private double[] newtonStep(History history, double[] gradient) {
        if (metric == null) {
            return history.newtonStep(gradient, vector -> vector);
        }
        metric.factor(options.shift());
        return history.newtonStep(gradient, metric::solve);
    }

    private double length(double[] step) {
        if (metric == null) {
            return Vectors.maxAbs(step);
        }
        double[] change = batch.times(step);
        return Math.sqrt(batch.dot(change, change) + options.shift() * Vectors.dot(step, step));
    }
}
