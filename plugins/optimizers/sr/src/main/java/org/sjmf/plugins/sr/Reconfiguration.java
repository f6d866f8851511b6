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
    /** The default step, times the mean excitation energy of the direction. */
    private static final double STEP = 0.5;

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
        double[] last = count == 0 ? new double[parameters.length] : memory.get("direction").real();
        double excitation = count == 0 ? 0 : memory.real("excitation");

        batch.draw(iteration);
        metric.factor(options.shift());
        double[] direction = metric.fit(batch.clippedResiduals(iteration), Vectors.times(options.momentum(), last));

        Double step = options.step();
        if (step == null && (count < FIRST_MEASUREMENTS || count % MEASURE_EVERY == 0)) {
            // The last direction was not fitted to these samples, so they measure it without bias.
            double measured = excitationEnergy(iteration, count == 0 ? direction : last);
            if (measured > 0) {
                excitation += (excitation == 0 ? 1 : NEWEST_WEIGHT) * (measured - excitation);
            }
        }
        double[] change = batch.times(direction);
        double length = Math.sqrt(batch.dot(change, change) + options.shift() * Vectors.dot(direction, direction));
        double time = Math.min(step != null ? step : STEP / excitation, options.maxChange() / length);
        return new Optimizer.Update(
                length == 0 ? parameters : Vectors.plus(parameters, -iteration.rate() * time, direction),
                Bundle.EMPTY.with("count", count + 1).with("direction", direction).with("excitation", excitation));
    }

    /** The mean of H - E in the change of state along a direction; a step above 2 over this would overshoot. */
    private double excitationEnergy(Iteration iteration, double[] direction) {
        double[] change = batch.times(direction);
        return batch.dot(change, batch.hamiltonianTimes(iteration, direction, change)) / batch.dot(change, change);
    }
}
