package org.sjmf.plugins.sr;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.CollectiveModes;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.Metric;
import org.sjmf.montecarlo.optimization.Segregation;
import org.sjmf.montecarlo.optimization.SpinCurrent;

/**
 * The direction d minimises |X d - e|^2 + shift |d - momentum d_last|^2, in the notation of {@link Jacobian}. This is the
 * SPRING scheme: what one batch leaves undetermined is taken from the batches before. A large new state first moves in
 * its {@link CollectiveModes} alone, and is meanwhile given a {@link SpinCurrent}.
 */
final class Reconfiguration implements Optimizer.Search {
    /** The default momentum remembers so many samples for each parameter. */
    private static final double REMEMBERED = 8;

    private static final double MOST_MOMENTUM = 0.995;
    /** No parameter changes by more than this times the largest change of the state, however little it seems to matter. */
    private static final double PARAMETER_REACH = 4;
    /** The excitation energy is measured in each of the first iterations, and then once in so many. */
    private static final int FIRST_MEASUREMENTS = 4;

    private static final int MEASURE_EVERY = 25;
    private static final double EXCITATION_WEIGHT = 0.3;
    private static final double SIGNAL_WEIGHT = 0.1;

    /** A state is large if it has more than so many parameters for each sample. */
    private static final int LARGE = 2;

    private static final double COLLECTIVE_MOMENTUM = 0.6;
    /** Factors on the shift and on the largest change: those modes have little noise, and far to go. */
    private static final double COLLECTIVE_SHIFT = 0.01;

    private static final double COLLECTIVE_REACH = 8;
    /** The current is built up once the Jastrow has taken shape, and while the steps are still large enough to follow. */
    private static final int FIRST_PUSH = 4;

    private static final int LAST_PUSH = 15;

    private final StochasticReconfiguration options;
    private final Team team;
    private final Jacobian batch;
    private @Nullable Metric metric;

    /**
     * What one iteration hands to the next.
     *
     * @param count the iterations so far, counted from the end of the collective ones
     * @param excitation the mean of H - E along the directions, or 0 if it is unknown
     * @param signal the share of the variance that a direction explains on new samples
     */
    private record Memory(long count, double[] direction, double excitation, double signal) {
        static Memory of(Iteration iteration) {
            Bundle saved = iteration.memory();
            if (saved.has("count")) {
                return new Memory(
                        saved.integer("count"),
                        saved.get("direction").real(),
                        saved.real("excitation"),
                        saved.real("signal"));
            }
            Wavefunction psi = iteration.wavefunction();
            boolean large = !iteration.exact() && psi.parameterCount() > LARGE * iteration.samples();
            return start(
                    large && CollectiveModes.suit(psi) ? -StepSizes.COLLECTIVE_ITERATIONS : 0, psi.parameterCount());
        }

        static Memory start(long count, int parameters) {
            return new Memory(count, new double[parameters], 0, 0);
        }

        Bundle save() {
            return Bundle.EMPTY
                    .with("count", count)
                    .with("direction", direction)
                    .with("excitation", excitation)
                    .with("signal", signal);
        }
    }

    Reconfiguration(StochasticReconfiguration options, Wavefunction psi, Team team) {
        this.options = options;
        this.team = team;
        batch = new Jacobian(psi, team);
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        if (metric == null) {
            metric = Metric.of(batch, team, iteration.samples());
        }
        Memory last = Memory.of(iteration);
        batch.draw(iteration);
        double[] residuals = batch.clippedResiduals(iteration);
        return last.count() < 0 ? collective(iteration, last, residuals) : full(iteration, last, residuals, metric);
    }

    private Optimizer.Update collective(Iteration iteration, Memory last, double[] residuals) {
        double[] fitted =
                new CollectiveModes(iteration.wavefunction()).fit(batch, residuals, COLLECTIVE_SHIFT * options.shift());
        double[] direction = Vectors.plus(fitted, COLLECTIVE_MOMENTUM, last.direction());
        Memory next = new Memory(last.count() + 1, direction, excitation(iteration, last, direction, residuals), 0);
        double[] parameters = Segregation.prevented(
                iteration.wavefunction(),
                moved(iteration, next, StepSizes.collective(-last.count()), COLLECTIVE_REACH));
        long done = last.count() + StepSizes.COLLECTIVE_ITERATIONS;
        if (done >= FIRST_PUSH && done <= LAST_PUSH) {
            parameters = Vectors.plus(parameters, 1, SpinCurrent.push(iteration.wavefunction()));
        }
        return new Optimizer.Update(parameters, (next.count() == 0 ? Memory.start(0, direction.length) : next).save());
    }

    private Optimizer.Update full(Iteration iteration, Memory last, double[] residuals, Metric solver) {
        double samplesPerParameter = (double) iteration.samples() / last.direction().length;
        double momentum = momentum(iteration, samplesPerParameter);
        solver.factor(options.shift());
        double[] direction = solver.fit(residuals, Vectors.times(momentum, last.direction()));
        double signal = last.signal();
        if (StepSizes.needsSignal(samplesPerParameter)) {
            double explained = batch.dot(batch.times(last.direction()), residuals) / batch.dot(residuals, residuals);
            signal += Double.isFinite(explained) ? SIGNAL_WEIGHT * (explained - signal) : 0;
        }
        Memory next =
                new Memory(last.count() + 1, direction, excitation(iteration, last, direction, residuals), signal);
        return new Optimizer.Update(
                moved(iteration, next, StepSizes.full(momentum, samplesPerParameter, signal), 1), next.save());
    }

    private double[] moved(Iteration iteration, Memory next, double relativeStep, double reach) {
        double[] direction = next.direction();
        double[] change = batch.times(direction);
        double length = Math.sqrt(batch.dot(change, change) + options.shift() * Vectors.dot(direction, direction));
        length = Math.max(length / reach, Vectors.maxAbs(direction) / PARAMETER_REACH);
        Double step = options.step();
        double time = Math.min(step != null ? step : relativeStep / next.excitation(), options.maxChange() / length);
        double[] parameters = iteration.wavefunction().parameters();
        return length == 0 ? parameters : Vectors.plus(parameters, -iteration.rate() * time, direction);
    }

    private double momentum(Iteration iteration, double samplesPerParameter) {
        Double chosen = options.momentum();
        if (chosen != null) {
            return chosen;
        }
        // All determinants leave nothing for earlier batches to add.
        return iteration.exact() ? 0 : Math.max(0, Math.min(MOST_MOMENTUM, 1 - samplesPerParameter / REMEMBERED));
    }

    /** The mean of H - E in the change of state along the directions; a step above 2 over this would overshoot. */
    private double excitation(Iteration iteration, Memory last, double[] direction, double[] residuals) {
        boolean first = last.excitation() == 0;
        boolean due =
                first || (last.count() > 0 && last.count() < FIRST_MEASUREMENTS) || last.count() % MEASURE_EVERY == 0;
        if (options.step() != null || !due) {
            return last.excitation();
        }
        // The last direction was not fitted to these samples, so they measure it without bias.
        double[] along = first ? direction : last.direction();
        double[] change = batch.times(along);
        double measured =
                batch.dot(change, batch.hamiltonianTimes(iteration, along, change)) / batch.dot(change, change);
        if (!Double.isFinite(measured)) {
            return last.excitation();
        }
        // Far from the minimum the curvature may vanish or be negative; the spread of the energy does not.
        measured = Math.max(Math.abs(measured), Math.sqrt(batch.dot(residuals, residuals)));
        return last.excitation() + (first ? 1 : EXCITATION_WEIGHT) * (measured - last.excitation());
    }
}
