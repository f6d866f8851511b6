package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.AVERAGING;
import static org.sjmf.plugins.optimize.DescentTuning.EQUILIBRATION_SHARE;
import static org.sjmf.plugins.optimize.DescentTuning.FIRST_DRAW_SHARE;
import static org.sjmf.plugins.optimize.DescentTuning.MOST_FAILURES_IN_A_ROW;
import static org.sjmf.plugins.optimize.DescentTuning.MOST_RETREATS;
import static org.sjmf.plugins.optimize.DescentTuning.PLANNED_ITERATIONS;
import static org.sjmf.plugins.optimize.DescentTuning.RESTART_NOISE;
import static org.sjmf.plugins.optimize.DescentTuning.RETUNE_AT;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.optimization.Optimizer.Update;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.UnusableSamples;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Purpose;
import org.sjmf.montecarlo.sampling.Rounds;
import org.sjmf.montecarlo.sampling.Time;

/** The iterations from one start. All but the plain getters are collective. */
final class Descent {

    private final Method method;
    private final Objective objective;
    private final StepContext context;
    private final Wavefunction psi;
    private final int number;
    private final boolean averaging;
    private final RandomStreams streams;
    private final Schedule schedule;
    private final Guard guard;
    private final Gauge gauge;
    private final double[] start;
    private final Trace trace = new Trace();
    private @Nullable Ensemble ensemble;
    private @Nullable Wavefunction sampled;
    private Bundle chains = Bundle.EMPTY;
    private Update next;
    private Update good;
    private double[] result;
    private long rollbacks;
    private long failuresInARow;
    private double seconds;
    private double equilibrating;

    Descent(
            Optimize options,
            Method method,
            Objective objective,
            StepContext context,
            Wavefunction psi,
            double firstNoise,
            int number) {
        this.method = method;
        this.objective = objective;
        this.context = context;
        this.psi = psi;
        this.number = number;
        averaging = options.averaging();
        streams = context.random().child(number);
        schedule = new Schedule(options, method, psi.parameterCount());
        guard = new Guard(method);
        double noise = number == 0 ? firstNoise : Math.max(firstNoise, RESTART_NOISE);
        gauge = new Gauge(psi.blocks(), method.exact() ? 1 : method.optimizer().orbitalLength());
        result = (noise == 0 ? psi : psi.perturbed(streams.child("noise").generator(), noise)).parameters();
        result = gauge.fixed(result);
        start = result;
        next = new Update(result, Bundle.EMPTY);
        good = next;
    }

    /** Samples at the current parameters, then steps on from them or goes back. */
    void iterate(Optimizer.Search search, double timeUsed, DoubleSupplier secondsLeft) {
        equilibrating = 0;
        Wavefunction current = stateAt(next.parameters());
        double rate = schedule.rate(timeUsed);
        long seed = streams.child("energies").child(iterations()).generator().nextLong();
        Draw draw = new Draw(
                method,
                objective,
                objective.blocks(current, iterations()),
                context.team(),
                sink -> draw(current, secondsLeft, sink),
                current,
                next.memory(),
                rate,
                guard,
                seed);
        try {
            Update update = search.update(draw);
            if (guard.isRuined(draw.energies().mean()) && failuresInARow <= MOST_RETREATS) {
                retreat(secondsLeft);
                throw new UnusableSamples("the last good state has proved bad too, and is taken halfway to the start");
            }
            accept(draw.energies(), update);
            trace.add(draw.estimate(), rate, true);
        } catch (UnusableSamples problem) {
            trace.add(draw.estimate(), rate, false);
            rollBack(String.valueOf(problem.getMessage()));
        }
    }

    /** An optimizer may stay where it is, and a new state would fold or turn the integrals again. */
    private Wavefunction stateAt(double[] parameters) {
        if (sampled == null || !Arrays.equals(parameters, sampled.parameters())) {
            sampled = psi.withParameters(parameters);
        }
        return sampled;
    }

    /** Later iterations start only if there is time for them, but how long the first takes is not yet known. */
    private void draw(Wavefunction current, DoubleSupplier secondsLeft, Ensemble.Sink sink) {
        Ensemble chains = ensembleAt(current, secondsLeft);
        long samples = method.samples() / context.team().workers();
        DoubleSupplier limit =
                iterations() == 0 && !method.exact() ? Time.share(secondsLeft, FIRST_DRAW_SHARE) : Time.UNLIMITED;
        Rounds.draw(Math.max(1, samples), Math.max(1, samples), limit, length -> chains.draw(length, sink));
    }

    private Ensemble ensembleAt(Wavefunction current, DoubleSupplier secondsLeft) {
        if (ensemble == null) {
            ensemble = new Ensemble(method.sampler(), current, context.team(), streams.child("descent"));
            if (chains.names().isEmpty()) {
                equilibrate(ensemble, PLANNED_ITERATIONS, secondsLeft);
            } else {
                ensemble.restore(chains);
            }
        }
        ensemble.retarget(current);
        if (iterations() == RETUNE_AT || iterations() == 8 * RETUNE_AT) {
            equilibrate(ensemble, iterations(), secondsLeft);
        }
        return ensemble;
    }

    private void equilibrate(Ensemble chains, int iterations, DoubleSupplier secondsLeft) {
        double before = secondsLeft.getAsDouble();
        // A penalty is estimated with the weights, which must then stay even.
        Purpose purpose = objective.isEnergy() ? Purpose.OPTIMIZATION : Purpose.OBSERVABLES;
        chains.equilibrate(iterations * method.samples(), purpose, Time.share(secondsLeft, EQUILIBRATION_SHARE));
        equilibrating += Double.isFinite(before) ? before - secondsLeft.getAsDouble() : 0;
    }

    private void accept(Guard.Energies energies, Update update) {
        if (update.parameters().length != result.length) {
            throw new CalculationException("the optimizer " + method.optimizer().name() + " returned "
                    + update.parameters().length + " parameters in place of " + result.length);
        }
        boolean lowest = guard.isLowest(energies);
        if (guard.admit(energies)) {
            good = next;
            if (!method.exact()) {
                double weight = averaging ? AVERAGING / (AVERAGING + iterations()) : 1;
                result = Vectors.plus(result, weight, Vectors.plus(good.parameters(), -1, result));
            } else if (lowest) {
                result = good.parameters();
            }
        }
        // Without noise there is no drift, and a line search must get the very point that it asked for.
        boolean stays = Arrays.equals(update.parameters(), next.parameters());
        double[] parameters = method.exact() || stays ? update.parameters() : gauge.fixed(update.parameters());
        if (!Vectors.isFinite(parameters)) {
            throw new UnusableSamples("the step is not finite");
        }
        if (!method.exact() && objective.held(iterations()) > 0) {
            schedule.pass();
        } else {
            schedule.observe(energies.mean());
        }
        failuresInARow = 0;
        next = new Update(parameters, update.memory());
    }

    /** The chains are caught where the state has too much weight, so they start anew too. */
    private void retreat(DoubleSupplier secondsLeft) {
        result = gauge.fixed(Vectors.times(0.5, Vectors.plus(start, 1, good.parameters())));
        good = new Update(result, Bundle.EMPTY);
        ensemble = null;
        chains = Bundle.EMPTY;
        ensembleAt(result(), secondsLeft);
    }

    private void rollBack(String reason) {
        if (++failuresInARow == MOST_FAILURES_IN_A_ROW) {
            throw new CalculationException("no step can be taken from this wavefunction, because " + reason
                    + ": start from another mean field, or try another optimizer");
        }
        context.info(String.format(
                Locale.ROOT,
                "Iteration %d: %s; going back to the last good parameters, with a shorter step",
                iterations(),
                reason));
        rollbacks++;
        next = good;
        schedule.shorten();
        guard.trustNext();
    }

    /** Measures a state on new samples, from where the chains stand, and leaves the descent as it is. */
    Appraisal appraise(Wavefunction state, Method by, String purpose, long samples, DoubleSupplier secondsLeft) {
        return Appraisal.of(state, by, chains(), context.team(), streams.child(purpose), samples, secondsLeft);
    }

    Wavefunction result() {
        return psi.withParameters(result);
    }

    int number() {
        return number;
    }

    int iterations() {
        return trace.size();
    }

    long rollbacks() {
        return rollbacks;
    }

    boolean converged() {
        return schedule.converged();
    }

    Schedule schedule() {
        return schedule;
    }

    Trace trace() {
        return trace;
    }

    double seconds() {
        return seconds;
    }

    /** The part of the last iteration's time that the next will not need, if the time is limited. */
    double secondsEquilibrating() {
        return equilibrating;
    }

    void spend(double duration) {
        seconds += duration;
    }

    Bundle save() {
        return Bundle.EMPTY
                .withAll("chains.", chains())
                .withAll("schedule.", schedule.save())
                .withAll("guard.", guard.save())
                .withAll("next.", save(next))
                .withAll("good.", save(good))
                .with("trace", trace.save())
                .with("result", result)
                .with("rollbacks", rollbacks)
                .with("failures_in_a_row", failuresInARow)
                .with("seconds", seconds);
    }

    /** Format 1 held the orbitals at another length for the shipped optimizers. */
    void restore(Bundle saved, long format) {
        chains = saved.under("chains.");
        schedule.restore(saved.under("schedule."));
        guard.restore(saved.under("guard."));
        next = update(saved.under("next."));
        good = update(saved.under("good."));
        trace.restore(saved.get("trace"));
        result = saved.finite("result", result.length).real();
        if (format == 1 && !method.exact()) {
            next = new Update(gauge.fixed(next.parameters()), next.memory());
            good = new Update(gauge.fixed(good.parameters()), good.memory());
            result = gauge.fixed(result);
        }
        rollbacks = saved.integer("rollbacks");
        failuresInARow = saved.integer("failures_in_a_row");
        seconds = saved.real("seconds");
    }

    /** Lets go of the walkers and their tables, which many starts could not all keep. */
    void rest() {
        chains = chains();
        sampled = null;
        ensemble = null;
    }

    private Bundle chains() {
        return ensemble != null ? ensemble.save() : chains;
    }

    private static Bundle save(Update update) {
        return Bundle.EMPTY.with("parameters", update.parameters()).withAll("memory.", update.memory());
    }

    private static Update update(Bundle saved) {
        return new Update(saved.get("parameters").real(), saved.under("memory."));
    }
}
