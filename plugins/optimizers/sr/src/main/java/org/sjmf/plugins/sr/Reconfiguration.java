package org.sjmf.plugins.sr;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.numerics.optimization.Batch;
import org.sjmf.numerics.optimization.Metric;
import org.sjmf.numerics.optimization.Vectors;

/**
 * The direction d minimises |X d - e|^2 + shift |d - momentum d_last|^2, in the notation of {@link Batch}. This is the
 * SPRING scheme: what one batch leaves undetermined is taken from the batches before.
 */
final class Reconfiguration implements Optimizer.Search {
    /** The default momentum remembers so many samples for each parameter. */
    private static final double REMEMBERED = 8;

    private static final double MOST_MOMENTUM = 0.995;

    /**
     * The default step is STEP sqrt(1 - momentum) over the direction's mean excitation energy, since momentum repeats
     * the noise of a batch. The numerator is at most MOST_STEP.
     */
    private static final double STEP = 1.7;

    private static final double MOST_STEP = 0.6;

    /** No parameter changes by more than this times the largest change of the state, however little it seems to matter. */
    private static final double PARAMETER_REACH = 4;

    /** The excitation energy is measured in each of the first iterations, and then once in so many. */
    private static final int FIRST_MEASUREMENTS = 4;

    private static final int MEASURE_EVERY = 25;
    private static final double NEWEST_WEIGHT = 0.3;

    private final StochasticReconfiguration options;
    private final Team team;
    private final Batch batch;
    private @Nullable Metric metric;

    Reconfiguration(StochasticReconfiguration options, Wavefunction psi, Team team) {
        this.options = options;
        this.team = team;
        batch = new Batch(psi, team);
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        if (metric == null) {
            metric = Metric.of(batch, team, iteration.samples());
        }
        double[] parameters = iteration.wavefunction().parameters();
        Bundle memory = iteration.memory();
        long count = memory.has("count") ? memory.integer("count") : 0;
        double[] last = count == 0
                ? new double[parameters.length]
                : memory.get("direction").real();
        double excitation = count == 0 ? 0 : memory.real("excitation");
        double momentum = momentum(iteration, parameters.length);

        batch.draw(iteration);
        metric.factor(options.shift());
        double[] residuals = batch.clippedResiduals(iteration);
        double[] direction = metric.fit(residuals, Vectors.times(momentum, last));

        Double step = options.step();
        if (step == null && (count < FIRST_MEASUREMENTS || count % MEASURE_EVERY == 0)) {
            // The last direction was not fitted to these samples, so they measure it without bias.
            double measured = excitationEnergy(iteration, count == 0 ? direction : last);
            if (Double.isFinite(measured)) {
                // Far from the minimum the curvature may vanish or be negative; the spread of the energy does not.
                measured = Math.max(Math.abs(measured), Math.sqrt(batch.dot(residuals, residuals)));
                excitation += (excitation == 0 ? 1 : NEWEST_WEIGHT) * (measured - excitation);
            }
        }
        double[] change = batch.times(direction);
        double length = Math.sqrt(batch.dot(change, change) + options.shift() * Vectors.dot(direction, direction));
        length = Math.max(length, Vectors.maxAbs(direction) / PARAMETER_REACH);
        double relativeStep = Math.min(MOST_STEP, STEP * Math.sqrt(1 - momentum));
        double time = Math.min(step != null ? step : relativeStep / excitation, options.maxChange() / length);
        return new Optimizer.Update(
                length == 0 ? parameters : Vectors.plus(parameters, -iteration.rate() * time, direction),
                Bundle.EMPTY
                        .with("count", count + 1)
                        .with("direction", direction)
                        .with("excitation", excitation));
    }

    private double momentum(Iteration iteration, int parameters) {
        Double chosen = options.momentum();
        if (chosen != null) {
            return chosen;
        }
        // All determinants leave nothing for earlier batches to add.
        double share = iteration.exact() ? 1 : iteration.samples() / (REMEMBERED * parameters);
        return Math.max(0, Math.min(MOST_MOMENTUM, 1 - share));
    }

    /** The mean of H - E in the change of state along a direction; a step above 2 over this would overshoot. */
    private double excitationEnergy(Iteration iteration, double[] direction) {
        double[] change = batch.times(direction);
        return batch.dot(change, batch.hamiltonianTimes(iteration, direction, change)) / batch.dot(change, change);
    }
}
