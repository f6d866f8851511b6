package org.sjmf.plugins.optimize;

import java.util.Locale;
import java.util.function.BooleanSupplier;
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
import org.sjmf.statistics.Estimate;

/** The iterations from one start. All but the plain getters are collective. */
final class Descent {
    /** The least noise on each start after the first, which must reach other minima. */
    private static final double RESTART_NOISE = 0.1;

    /** The result is a mean of the parameters over about the last 1 / AVERAGING of the iterations. */
    private static final double AVERAGING = 2.5;

    /** The sampler is tuned again after so many iterations, when the state has lost most of its variance. */
    private static final int RETUNE_AT = 50;

    private static final int PLANNED_ITERATIONS = 100;
    /** After so many retreats in a row, the earlier low energy is taken to have been the error. */
    private static final int MOST_RETREATS = 4;

    private static final int MOST_FAILURES_IN_A_ROW = 60;

    private final Method method;
    private final StepContext context;
    private final Wavefunction psi;
    private final int number;
    private final RandomStreams streams;
    private final Schedule schedule;
    private final Guard guard;
    private final Gauge gauge;
    private final double[] start;
    private final Trace trace = new Trace();
    private @Nullable Ensemble ensemble;
    private Bundle chains = Bundle.EMPTY;
    private Update next;
    private Update good;
    private double[] result;
    private long rollbacks;
    private long failuresInARow;
    private double seconds;

    Descent(Optimize options, Method method, StepContext context, Wavefunction psi, int number) {
        this.method = method;
        this.context = context;
        this.psi = psi;
        this.number = number;
        streams = context.random().child(number);
        schedule = new Schedule(options, method, psi.parameterCount());
        guard = new Guard(method);
        double noise = number == 0 ? psi.startingNoise() : Math.max(psi.startingNoise(), RESTART_NOISE);
        gauge = Gauge.of(psi, method.exact() ? 1 : method.optimizer().orbitalLength());
        result = (noise == 0 ? psi : psi.perturbed(streams.child("noise").generator(), noise)).parameters();
        result = gauge.fixed(result);
        start = result;
        next = new Update(result, Bundle.EMPTY);
        good = next;
    }

    /** Samples at the current parameters, then steps on from them or goes back. */
    void iterate(Optimizer.Search search, double timeUsed) {
        Wavefunction current = psi.withParameters(next.parameters());
        double rate = schedule.rate(timeUsed);
        Draw draw = new Draw(method, context.team(), ensembleAt(current), current, next.memory(), rate, guard);
        try {
            Update update = search.update(draw);
            if (guard.isRuined(draw.energies().mean()) && failuresInARow <= MOST_RETREATS) {
                retreat();
                throw new UnusableSamples("the last good state has proved bad too, and is taken halfway to the start");
            }
            accept(draw.energies(), update);
            trace.add(draw.estimate(), rate, true);
        } catch (UnusableSamples problem) {
            trace.add(draw.estimate(), rate, false);
            rollBack(String.valueOf(problem.getMessage()));
        }
    }

    private Ensemble ensembleAt(Wavefunction current) {
        if (ensemble == null) {
            ensemble = new Ensemble(method.sampler(), current, context.team(), streams.child("descent"));
            if (chains.names().isEmpty()) {
                ensemble.equilibrate(PLANNED_ITERATIONS * method.samples());
            } else {
                ensemble.restore(chains);
            }
        }
        ensemble.retarget(current);
        if (iterations() == RETUNE_AT || iterations() == 8 * RETUNE_AT) {
            ensemble.equilibrate(iterations() * method.samples());
        }
        return ensemble;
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
                double weight = AVERAGING / (AVERAGING + iterations());
                result = Vectors.plus(result, weight, Vectors.plus(good.parameters(), -1, result));
            } else if (lowest) {
                result = good.parameters();
            }
        }
        // Without noise there is no drift, and a line search must get the very point that it asked for.
        double[] parameters = method.exact() ? update.parameters() : gauge.fixed(update.parameters());
        if (!Vectors.isFinite(parameters)) {
            throw new UnusableSamples("the step is not finite");
        }
        schedule.observe(energies.mean());
        failuresInARow = 0;
        next = new Update(parameters, update.memory());
    }

    /** The chains are caught where the state has too much weight, so they start anew too. */
    private void retreat() {
        result = gauge.fixed(Vectors.times(0.5, Vectors.plus(start, 1, good.parameters())));
        good = new Update(result, Bundle.EMPTY);
        ensemble = null;
        chains = Bundle.EMPTY;
        ensembleAt(result());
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

    /** Measures the result on new samples, in rounds while {@code goOn} allows, and leaves the descent as it is. */
    Estimate measure(String purpose, long samples, BooleanSupplier goOn) {
        Wavefunction state = result();
        Ensemble fresh = new Ensemble(method.sampler(), state, context.team(), streams.child(purpose));
        fresh.restore(chains());
        fresh.retarget(state);
        return Draw.measure(method, context.team(), fresh, samples, goOn);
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

    Trace trace() {
        return trace;
    }

    double seconds() {
        return seconds;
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

    void restore(Bundle saved) {
        chains = saved.under("chains.");
        schedule.restore(saved.under("schedule."));
        guard.restore(saved.under("guard."));
        next = update(saved.under("next."));
        good = update(saved.under("good."));
        trace.restore(saved.get("trace"));
        result = saved.finite("result", result.length).real();
        rollbacks = saved.integer("rollbacks");
        failuresInARow = saved.integer("failures_in_a_row");
        seconds = saved.real("seconds");
    }

    /** Lets go of the walkers and their tables, which many starts could not all keep. */
    void rest() {
        chains = chains();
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
