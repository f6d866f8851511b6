package org.sjmf.plugins.sr;

import static org.sjmf.plugins.sr.RunningMean.followed;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_MOMENTUM;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_REACH;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_SHIFT;
import static org.sjmf.plugins.sr.SrTuning.EXCITATION_CLIP;
import static org.sjmf.plugins.sr.SrTuning.EXCITATION_WEIGHT;
import static org.sjmf.plugins.sr.SrTuning.FEWEST_BATCHES;
import static org.sjmf.plugins.sr.SrTuning.FIRST_MEASUREMENTS;
import static org.sjmf.plugins.sr.SrTuning.FULLY_DAMPED;
import static org.sjmf.plugins.sr.SrTuning.LEAST_DAMPING;
import static org.sjmf.plugins.sr.SrTuning.LEAST_RELAXATION;
import static org.sjmf.plugins.sr.SrTuning.MEASURE_EVERY;
import static org.sjmf.plugins.sr.SrTuning.MOST_MOMENTUM;
import static org.sjmf.plugins.sr.SrTuning.MOST_RELAXATION;
import static org.sjmf.plugins.sr.SrTuning.MOST_STEP;
import static org.sjmf.plugins.sr.SrTuning.NEWEST_SHARE;
import static org.sjmf.plugins.sr.SrTuning.PARAMETER_REACH;
import static org.sjmf.plugins.sr.SrTuning.POOLED_MEMORY;
import static org.sjmf.plugins.sr.SrTuning.POOLED_PACE;
import static org.sjmf.plugins.sr.SrTuning.POOLED_STEP;
import static org.sjmf.plugins.sr.SrTuning.RELAXATION_PER_SIGNAL;
import static org.sjmf.plugins.sr.SrTuning.REMEMBERED;
import static org.sjmf.plugins.sr.SrTuning.WARMING;

import java.util.Objects;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.CollectiveModes;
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
    private static final String POOL = "pool.";
    private static final String COLLECTIVE = "collective.";

    private final StochasticReconfiguration options;

    private final Jacobian jacobian;
    private final Metric metric;

    /**
     * What one iteration hands to the next. The excitation, signal and variance are running means, and 0 while they are unknown.
     *
     * @param count the steps so far, counted from the end of the collective ones
     * @param excitation the mean of H - E along the directions
     * @param signal the share of the variance that a direction explains on new samples
     * @param variance |e|^2
     * @param warmth the share of the least relaxation that applies
     */
    private record Carry(
            long count, double[] direction, double excitation, double signal, double variance, double warmth) {
        static Carry of(Bundle saved) {
            return new Carry(
                    saved.integer("count"),
                    saved.get("direction").real(),
                    saved.real("excitation"),
                    saved.real("signal"),
                    saved.has("variance") ? saved.real("variance") : 0,
                    saved.has("warmth") ? saved.real("warmth") : 1);
        }

        static Carry start(long count, int parameters, double warmth) {
            return new Carry(count, new double[parameters], 0, 0, 0, warmth);
        }

        Bundle save() {
            return Bundle.EMPTY
                    .with("count", count)
                    .with("direction", direction)
                    .with("excitation", excitation)
                    .with("signal", signal)
                    .with("variance", variance)
                    .with("warmth", warmth);
        }
    }

    /** For iterations like this one. */
    Spring(StochasticReconfiguration options, Iteration first, Team team) {
        this.options = options;
        Wavefunction psi = first.wavefunction();
        jacobian = new Jacobian(psi, team, first.samples() < psi.parameterCount());
        metric = Metric.of(jacobian, team, first.samples());
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        int parameters = iteration.wavefunction().parameterCount();
        Carry last = iteration.memory().has("count")
                ? Carry.of(iteration.memory())
                : Carry.start(options.collective() ? -CollectivePhase.steps(iteration) : 0, parameters, 1);
        jacobian.draw(iteration);
        if (options.stiffness() && !iteration.exact() && !iteration.hasPenalty()) {
            jacobian.stiffen();
        }
        double[] residuals = jacobian.clippedResiduals(iteration);
        double sampleRatio = (double) iteration.samples() / parameters;
        if (last.count() < 0) {
            return collective(iteration, last, residuals, sampleRatio);
        }
        if (pools(iteration) && Pool.isDue(last.count(), sampleRatio)) {
            return pooled(iteration, last, residuals, sampleRatio);
        }
        double momentum = momentum(iteration, sampleRatio);
        // A small shift moves the minimum, as Pool explains, so it rises as the rate falls.
        double shift = shift(iteration, last, Math.pow(iteration.rate(), 2));
        metric.factor(shift);
        double[] direction = metric.fit(residuals, Vectors.times(momentum, last.direction()));
        Carry next = next(iteration, last, direction, residuals);
        return new Optimizer.Update(
                moved(
                        iteration,
                        next,
                        step(momentum, sampleRatio, next.signal(), next.warmth()),
                        shift,
                        reach(iteration, next)),
                next.save());
    }

    private Carry next(Iteration iteration, Carry last, double[] direction, double[] residuals) {
        return new Carry(
                last.count() + 1,
                direction,
                excitation(iteration, last, direction, residuals),
                signal(last, residuals),
                followed(last.variance(), jacobian.dot(residuals, residuals), NEWEST_SHARE),
                Math.min(1, last.warmth() + (double) iteration.samples() / direction.length / WARMING));
    }

    /** Only a run that has begun to cool pools, and a pace that the user has set is kept. */
    private boolean pools(Iteration iteration) {
        return options.pooling()
                && !iteration.exact()
                && iteration.rate() < 1
                && !jacobian.hasProducts()
                && options.step() == null
                && options.momentum() == null
                && options.relaxation() == null;
    }

    /** Stays and adds the batch to the pool, or steps by all that it holds. */
    private Optimizer.Update pooled(Iteration iteration, Carry last, double[] residuals, double sampleRatio) {
        Pool pool = Pool.of(iteration.memory().under(POOL));
        double share = Math.min(
                POOLED_STEP / FEWEST_BATCHES, POOLED_PACE * step(momentum(iteration, sampleRatio), sampleRatio, 0, 1));
        long batches = pool.size(share, iteration.rate());
        if (pool.batches() + 1 < batches) {
            return stay(
                    iteration,
                    last.save()
                            .withAll(
                                    POOL,
                                    pool.plus(pool.gradient(jacobian, residuals, batches))
                                            .save()));
        }
        // The last direction before pooling is less damped, and so too long.
        double momentum = pool.ridge() == 0 ? 0 : Math.max(0, 1 - sampleRatio / POOLED_MEMORY);
        double shift = shift(iteration, last, 1);
        pool = pool.factor(jacobian, metric, shift, last.count());
        double[] direction = pool.fit(metric, residuals, Vectors.times(momentum, last.direction()));
        Carry next = next(iteration, last, direction, residuals);
        return new Optimizer.Update(
                moved(iteration, next, batches * share, shift, 1),
                next.save().withAll(POOL, pool.emptied().save()));
    }

    private Optimizer.Update collective(Iteration iteration, Carry last, double[] residuals, double sampleRatio) {
        CollectivePhase phase =
                CollectivePhase.of(iteration.memory().under(COLLECTIVE)).plus(jacobian.transposeTimes(residuals));
        if (!phase.isFull(-last.count(), sampleRatio)) {
            return stay(iteration, last.save().withAll(COLLECTIVE, phase.save()));
        }
        CollectiveModes modes = iteration.wavefunction().collectiveModes();
        double shift = COLLECTIVE_SHIFT * options.shift();
        CollectivePhase.Fit fit = phase.fit(modes, jacobian, shift);
        double[] direction = Vectors.plus(fit.direction(), COLLECTIVE_MOMENTUM, last.direction());
        Carry next = new Carry(last.count() + 1, direction, excitation(iteration, last, direction, residuals), 0, 0, 0);
        double[] moved = modes.bounded(moved(iteration, next, MOST_STEP, shift, COLLECTIVE_REACH));
        phase = fit.phase().visit(moved, -next.count());
        return next.count() == 0
                ? new Optimizer.Update(
                        phase.mean(), Carry.start(0, moved.length, 0).save())
                : new Optimizer.Update(moved, next.save().withAll(COLLECTIVE, phase.save()));
    }

    private static Optimizer.Update stay(Iteration iteration, Bundle memory) {
        return new Optimizer.Update(iteration.wavefunction().parameters(), memory);
    }

    /** Steps along the direction, no further than {@code reach} times the largest change. */
    private double[] moved(Iteration iteration, Carry next, double step, double shift, double reach) {
        double[] direction = next.direction();
        double[] change = jacobian.times(direction);
        double length = Math.sqrt(jacobian.dot(change, change) + shift * Vectors.dot(direction, direction));
        double[] along = jacobian.inParameters(direction);
        length = Math.max(length / reach, Vectors.maxAbs(along) / PARAMETER_REACH);
        double time = Math.min(
                Objects.requireNonNullElse(options.step(), step / next.excitation()), options.maxChange() / length);
        double[] parameters = iteration.wavefunction().parameters();
        return length == 0 ? parameters : Vectors.plus(parameters, -iteration.rate() * time, along);
    }

    /**
     * The shift guards against the curvature of the parametrisation, which matters less as the steps get short. So it falls
     * with the state's squared error, variance / excitation^2, as in Levenberg and Marquardt's method.
     */
    private double shift(Iteration iteration, Carry last, double divisor) {
        if (!options.easing() || iteration.exact() || last.variance() == 0 || last.excitation() == 0) {
            return options.shift();
        }
        double error = last.variance() / (last.excitation() * last.excitation());
        return options.shift() * Math.max(LEAST_DAMPING, Math.min(1, error / FULLY_DAMPED)) / divisor;
    }

    /** A long way is no risk if new samples confirm it. Its length grows as the root of the size, with no more change in any place. */
    private double reach(Iteration iteration, Carry next) {
        double electrons = iteration.wavefunction().hamiltonian().electrons().total();
        return iteration.exact() ? 1 : Math.max(1, Math.min(1, next.signal()) * Math.sqrt(electrons));
    }

    /** All determinants leave nothing for earlier batches to add. */
    private double momentum(Iteration iteration, double sampleRatio) {
        return Objects.requireNonNullElse(
                options.momentum(),
                iteration.exact() ? 0 : Math.max(0, Math.min(MOST_MOMENTUM, 1 - sampleRatio / REMEMBERED)));
    }

    /** The relaxation times the rate at which the direction renews itself. */
    private double step(double momentum, double sampleRatio, double signal, double warmth) {
        double relaxation = Objects.requireNonNullElse(
                options.relaxation(),
                Math.min(
                        MOST_RELAXATION,
                        Math.max(RELAXATION_PER_SIGNAL * signal, warmth * LEAST_RELAXATION * Math.sqrt(sampleRatio))));
        return Math.min(MOST_STEP, relaxation * (sampleRatio + 1 - momentum));
    }

    private double signal(Carry last, double[] residuals) {
        double explained =
                jacobian.dot(jacobian.times(last.direction()), residuals) / jacobian.dot(residuals, residuals);
        double weight = Math.max(NEWEST_SHARE, 1.0 / (last.count() + 1));
        return last.signal() + (Double.isFinite(explained) ? weight * (explained - last.signal()) : 0);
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
        // Far from the minimum the curvature may vanish or be negative; the spread of the energy does not.
        double sound = Math.max(Math.abs(measured), Math.sqrt(jacobian.dot(residuals, residuals)));
        return followed(last.excitation(), sound, EXCITATION_WEIGHT);
    }
}
