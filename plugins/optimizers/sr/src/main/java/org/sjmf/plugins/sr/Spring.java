package org.sjmf.plugins.sr;

import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_ITERATIONS;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_MOMENTUM;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_REACH;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_SHIFT;
import static org.sjmf.plugins.sr.SrTuning.EXCITATION_CLIP;
import static org.sjmf.plugins.sr.SrTuning.EXCITATION_WEIGHT;
import static org.sjmf.plugins.sr.SrTuning.FIRST_MEASUREMENTS;
import static org.sjmf.plugins.sr.SrTuning.FIRST_PUSH;
import static org.sjmf.plugins.sr.SrTuning.FULL_COLLECTIVE_STEPS;
import static org.sjmf.plugins.sr.SrTuning.LARGE;
import static org.sjmf.plugins.sr.SrTuning.LAST_PUSH;
import static org.sjmf.plugins.sr.SrTuning.MEASURE_EVERY;
import static org.sjmf.plugins.sr.SrTuning.MOST_EXCITATION_RISE;
import static org.sjmf.plugins.sr.SrTuning.MOST_MOMENTUM;
import static org.sjmf.plugins.sr.SrTuning.MOST_RELAXATION;
import static org.sjmf.plugins.sr.SrTuning.MOST_STEP;
import static org.sjmf.plugins.sr.SrTuning.PARAMETER_REACH;
import static org.sjmf.plugins.sr.SrTuning.RELAXATION_PER_SAMPLE_RATIO;
import static org.sjmf.plugins.sr.SrTuning.RELAXATION_PER_SIGNAL;
import static org.sjmf.plugins.sr.SrTuning.REMEMBERED;
import static org.sjmf.plugins.sr.SrTuning.SIGNAL_WEIGHT;
import static org.sjmf.plugins.sr.SrTuning.STEP_PER_ROOT_OF_LOSS;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.Metric;

/**
 * Stochastic reconfiguration (Sorella, Phys. Rev. B 64, 024512) as SPRING (Goldshlager, Abrahamsen and Lin,
 * arXiv:2401.10190). The direction d minimises |X d - e|^2 + shift |d - momentum d_last|^2, in the notation of
 * {@link Jacobian}: what one batch leaves undetermined is taken from the batches before.
 */
final class Spring implements Optimizer.Search {
    private final StochasticReconfiguration options;
    private final Team team;
    private final Jacobian jacobian;
    private @Nullable Metric metric;

    /**
     * What one iteration hands to the next.
     *
     * @param count the iterations so far, counted from the end of the collective ones
     * @param excitation the mean of H - E along the directions, or 0 if it is unknown
     * @param signal the share of the variance that a direction explains on new samples
     */
    private record Carry(long count, double[] direction, double excitation, double signal) {
        static Carry of(Bundle saved) {
            return new Carry(
                    saved.integer("count"),
                    saved.get("direction").real(),
                    saved.real("excitation"),
                    saved.real("signal"));
        }

        static Carry start(long count, int parameters) {
            return new Carry(count, new double[parameters], 0, 0);
        }

        Bundle save() {
            return Bundle.EMPTY
                    .with("count", count)
                    .with("direction", direction)
                    .with("excitation", excitation)
                    .with("signal", signal);
        }
    }

    Spring(StochasticReconfiguration options, Wavefunction psi, Team team) {
        this.options = options;
        this.team = team;
        jacobian = new Jacobian(psi, team);
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        if (metric == null) {
            metric = Metric.of(jacobian, team, iteration.samples());
        }
        Carry last = iteration.memory().has("count") ? Carry.of(iteration.memory()) : first(iteration);
        jacobian.draw(iteration);
        double[] residuals = jacobian.clippedResiduals(iteration);
        if (last.count() < 0) {
            return collective(iteration, last, residuals);
        }
        double sampleRatio = (double) iteration.samples() / last.direction().length;
        double momentum = momentum(iteration, sampleRatio);
        metric.factor(options.shift());
        double[] direction = metric.fit(residuals, Vectors.times(momentum, last.direction()));
        Carry next = new Carry(
                last.count() + 1,
                direction,
                excitation(iteration, last, direction, residuals),
                signal(last, residuals, sampleRatio));
        return new Optimizer.Update(moved(iteration, next, step(momentum, sampleRatio, next.signal()), 1), next.save());
    }

    /** Steps along the direction, no further than {@code reach} times the largest change. */
    private double[] moved(Iteration iteration, Carry next, double step, double reach) {
        double[] direction = next.direction();
        double[] change = jacobian.times(direction);
        double length = Math.sqrt(jacobian.dot(change, change) + options.shift() * Vectors.dot(direction, direction));
        length = Math.max(length / reach, Vectors.maxAbs(direction) / PARAMETER_REACH);
        double time = Math.min(
                Objects.requireNonNullElse(options.step(), step / next.excitation()), options.maxChange() / length);
        double[] parameters = iteration.wavefunction().parameters();
        return length == 0
                ? parameters
                : Vectors.plus(parameters, -iteration.rate() * time, jacobian.inParameters(direction));
    }

    /** All determinants leave nothing for earlier batches to add. */
    private double momentum(Iteration iteration, double sampleRatio) {
        return Objects.requireNonNullElse(
                options.momentum(),
                iteration.exact() ? 0 : Math.max(0, Math.min(MOST_MOMENTUM, 1 - sampleRatio / REMEMBERED)));
    }

    /** The relaxation times the rate at which the direction renews itself, within two bounds. */
    private double step(double momentum, double sampleRatio, double signal) {
        double relaxation = Objects.requireNonNullElse(
                options.relaxation(),
                Math.min(
                        MOST_RELAXATION,
                        Math.max(RELAXATION_PER_SIGNAL * signal, RELAXATION_PER_SAMPLE_RATIO * sampleRatio)));
        return Math.min(
                Math.min(MOST_STEP, STEP_PER_ROOT_OF_LOSS * Math.sqrt(1 - momentum)),
                relaxation * (sampleRatio + 1 - momentum));
    }

    /** It is measured only if the step can depend on it. */
    private double signal(Carry last, double[] residuals, double sampleRatio) {
        if (options.relaxation() != null || RELAXATION_PER_SAMPLE_RATIO * sampleRatio >= MOST_RELAXATION) {
            return last.signal();
        }
        double explained =
                jacobian.dot(jacobian.times(last.direction()), residuals) / jacobian.dot(residuals, residuals);
        return last.signal() + (Double.isFinite(explained) ? SIGNAL_WEIGHT * (explained - last.signal()) : 0);
    }

    /** The mean of H - E in the change of state along the directions, which sets the scale of imaginary time. */
    private double excitation(Iteration iteration, Carry last, double[] direction, double[] residuals) {
        boolean first = last.excitation() == 0;
        boolean due =
                first || (last.count() > 0 && last.count() < FIRST_MEASUREMENTS) || last.count() % MEASURE_EVERY == 0;
        if (options.step() != null || !due) {
            return last.excitation();
        }
        // The last direction was not fitted to these samples, so they measure it without bias.
        double[] along = first ? direction : last.direction();
        double[] change = jacobian.times(along);
        double[] weights = jacobian.clipped(iteration, change, EXCITATION_CLIP);
        double measured = jacobian.dot(weights, jacobian.hamiltonianTimes(iteration, along, change))
                / jacobian.dot(weights, change);
        if (!Double.isFinite(measured)) {
            return last.excitation();
        }
        // Far from the minimum the curvature may vanish or be negative; the spread of the energy does not.
        measured = Math.max(Math.abs(measured), Math.sqrt(jacobian.dot(residuals, residuals)));
        return first
                ? measured
                : last.excitation()
                        + EXCITATION_WEIGHT
                                * (Math.min(measured, MOST_EXCITATION_RISE * last.excitation()) - last.excitation());
    }

    private Carry first(Iteration iteration) {
        Wavefunction psi = iteration.wavefunction();
        boolean large = !iteration.exact() && psi.parameterCount() > LARGE * iteration.samples();
        return Carry.start(
                options.collective() && large && CollectiveModes.suit(psi) ? -COLLECTIVE_ITERATIONS : 0,
                psi.parameterCount());
    }

    /** A large new state first moves in its {@link CollectiveModes} alone, and is meanwhile given a {@link SpinCurrent}. */
    private Optimizer.Update collective(Iteration iteration, Carry last, double[] residuals) {
        Wavefunction psi = iteration.wavefunction();
        double[] fitted = new CollectiveModes(psi).fit(jacobian, residuals, COLLECTIVE_SHIFT * options.shift());
        double[] direction = Vectors.plus(fitted, COLLECTIVE_MOMENTUM, last.direction());
        Carry next = new Carry(last.count() + 1, direction, excitation(iteration, last, direction, residuals), 0);
        long done = last.count() + COLLECTIVE_ITERATIONS;
        double step = MOST_STEP * Math.min(1, Math.pow(FULL_COLLECTIVE_STEPS / (done + 1), 3));
        double[] parameters = Segregation.prevented(psi, moved(iteration, next, step, COLLECTIVE_REACH));
        if (done >= FIRST_PUSH && done <= LAST_PUSH) {
            parameters = Vectors.plus(parameters, 1, SpinCurrent.push(psi));
        }
        return new Optimizer.Update(parameters, (next.count() == 0 ? Carry.start(0, direction.length) : next).save());
    }
}
