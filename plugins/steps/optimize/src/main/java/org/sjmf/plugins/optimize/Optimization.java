package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.FINAL_SHARE;
import static org.sjmf.plugins.optimize.DescentTuning.LEAST_FINAL_SAMPLES;
import static org.sjmf.plugins.optimize.DescentTuning.MOST_ITERATIONS;
import static org.sjmf.plugins.optimize.DescentTuning.ZERO_NOISE;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.hamiltonian.Locality;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.montecarlo.estimation.Mobility;
import org.sjmf.montecarlo.sampling.StartingPoint;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Estimate;

/** One run of the step: takes each start as far as the budget allows, and reports the best. */
final class Optimization {
    static final String PARAMETERS_FILE = "parameters.npz";

    /** Of the checkpoint and of the parameters' file. */
    private static final long FORMAT = 2;

    private final Optimize options;
    private final StepContext context;
    private final Wavefunction psi;
    private final Method method;
    private final Objective objective;
    private final List<Descent> descents = new ArrayList<>();

    Optimization(Optimize options, StepContext context) {
        this.options = options;
        this.context = context;
        psi = options.freed(context.wavefunction().orElseThrow());
        method = Method.choose(options, context);
        Bundle saved = context.restored().orElse(Bundle.EMPTY);
        objective = new Objective(
                options,
                method,
                context,
                psi,
                saved.under("lower."),
                () -> 2 * FINAL_SHARE * maxSeconds() - context.seconds());
    }

    void run() {
        announce();
        Optimizer.Search search = method.optimizer().prepare(psi, context.team());
        Bundle saved = context.restored().orElse(Bundle.EMPTY);
        double noise = psi.startingNoise() == 0 && hasZeros() ? ZERO_NOISE : psi.startingNoise();
        if (objective.startsLow()) {
            noise = Math.max(noise, DescentTuning.RESTART_NOISE);
        }
        for (int start = 0; start < options.starts(); start++) {
            Descent descent = new Descent(options, method, objective, context, psi, noise, start);
            Bundle state = saved.under(prefix(start));
            if (!state.names().isEmpty()) {
                descent.restore(state, formatOf(saved));
            }
            descents.add(descent);
        }
        for (Descent descent : descents) {
            descend(descent, search);
            descent.rest();
        }
        context.save(state());
        report(best());
    }

    /** The format of something that this step stored, which must not be a later one. */
    static long formatOf(Bundle stored) {
        long format = stored.integer("format");
        if (format > FORMAT) {
            throw new InputException(
                    "the stored optimisation was written by a later version of SJMF; upgrade to go on with it");
        }
        return format;
    }

    /** Whether a hop leads from a large amplitude to an exact zero. */
    private boolean hasZeros() {
        Walker walker = psi.walker(0);
        Hamiltonian hamiltonian = psi.hamiltonian();
        int m = hamiltonian.orbitals();
        return StartingPoint.search(walker, context.random().child("zeros").generator()).stream()
                .flatMapToInt(Arrays::stream)
                .anyMatch(i -> IntStream.range(i / m * m, i / m * m + m)
                        .anyMatch(a -> !walker.isOccupied(a)
                                && hamiltonian.oneBody(i % m, a % m) != 0
                                && psi.sector().parities(i) == psi.sector().parities(a)
                                && walker.ratio(i, a) == 0));
    }

    private void announce() {
        if (psi.label().startsWith("J-") && Locality.isDelocalised(psi.hamiltonian())) {
            context.warn("the orbitals are delocalised, and in such orbitals a Jastrow recovers little of the"
                    + " correlation: add a 'localize' step before 'mean_field'");
        }
        context.info(String.format(
                Locale.ROOT,
                "Optimising %d parameters of %s by %s, on %d %s samples an iteration",
                psi.parameterCount(),
                psi.label(),
                method.optimizer().name(),
                method.samples(),
                method.sampler().name()));
    }

    private void descend(Descent descent, Optimizer.Search search) {
        Integer iterations = options.iterations();
        int limit = iterations != null ? iterations : MOST_ITERATIONS;
        // A noisy run gains from every further iteration, so it does as many as were asked for.
        boolean stopsWhenConverged = iterations == null || method.exact();
        double deadline = maxSeconds() * (1 - 1.5 * FINAL_SHARE) * (descent.number() + 1) / options.starts();
        double now = context.seconds();
        double lastDuration = 0;
        while (descent.iterations() < limit
                && !(stopsWhenConverged && descent.schedule().finished())
                && (descent.iterations() == 0 || now + lastDuration - descent.secondsEquilibrating() < deadline)) {
            double timeUsed = descent.seconds() / Math.max(descent.seconds() + deadline - now, Double.MIN_NORMAL);
            descent.iterate(search, timeUsed, () -> deadline - context.seconds());
            lastDuration = context.seconds() - now;
            now += lastDuration;
            descent.spend(lastDuration);
            double done = iterations == null && options.maxSeconds() == null
                    ? OptimizeCost.fraction(options, method, psi.parameterCount(), descent.iterations())
                    : Math.max(descent.schedule().progress(timeUsed), (double) descent.iterations() / limit);
            context.progress(
                    (descent.number() + done) / options.starts(),
                    descent.trace().lastEnergy(),
                    descent.trace().lastError());
            context.checkpoint(() -> {
                try {
                    writeFiles(descent.result());
                } catch (UncheckedIOException e) {
                    context.warn(e.getMessage() + "; the optimisation goes on, but free some space before it ends");
                }
                return state();
            });
        }
    }

    private Descent best() {
        if (descents.size() == 1) {
            return descents.get(0);
        }
        List<Double> energies = new ArrayList<>();
        for (Descent descent : descents) {
            // Half of the time that is left goes to comparing the starts.
            double share = FINAL_SHARE * (1.5 - 0.75 * (descent.number() + 1) / descents.size());
            energies.add(
                    descent.appraise(descent.result(), method, "comparison", finalSamples(descent), until(1 - share))
                                    .estimate()
                                    .mean()
                            + objective.penalty(descent.result(), until(1 - share)));
        }
        context.result("start_energies", energies);
        return descents.stream()
                .min(Comparator.comparing(descent -> energies.get(descent.number())))
                .orElseThrow();
    }

    /** The energy comes from samples that had no say in the choice among the starts, so it is not biased low. */
    private void report(Descent best) {
        Wavefunction state = best.result();
        writeFiles(state);
        Appraisal end = best.appraise(state, method, "final", finalSamples(best), until(1 - FINAL_SHARE / 2));
        boolean converged = best.converged();
        Rise rise = Rise.of(best, psi, end.estimate(), method, context, share -> until(1 - share * FINAL_SHARE));
        if (rise.isLikely() && !objective.isEnergy()) {
            DoubleSupplier time = until(1);
            double added =
                    objective.penalty(state, Time.share(time, 0.25)) - objective.penalty(psi, Time.share(time, 0.3));
            rise = new Rise(rise.size() + added, rise.error(), rise.given());
        }
        if (rise.isLikely()) {
            state = psi;
            writeFiles(state);
            end = best.appraise(state, method, "given", finalSamples(best), until(1))
                    .orLonger(rise.given());
            if (rise.isCertain() && rise.size() > options.tolerance()) {
                converged = false;
                context.warn(String.format(
                        Locale.ROOT,
                        "the optimisation ended %.2g above the state that it was given, so that state is kept; give it more iterations or time, or try other starts",
                        rise.size()));
            } else {
                context.info("The state that was given is no higher than the result, and is kept");
            }
        }
        Optimize.handOn(context, state);
        Estimate estimate = end.estimate();
        EnergyReport.energy(context, estimate.mean(), estimate.error());
        context.result("variance", estimate.variance());
        context.result("converged", converged);
        context.result("iterations", best.iterations());
        context.result("rollbacks", best.rollbacks());
        context.result("optimizer", method.optimizer().name());
        context.result("sampler", method.sampler().name());
        context.result("samples_per_iteration", method.samples());
        if (!method.exact() && !estimate.longEnough()) {
            context.warn("the final samples are too few for their autocorrelation time, so energy_error may be too"
                    + " small: add a 'measure' step");
        }
        if (end.stuck()) {
            Mobility.reportStuck(context);
        } else if (converged) {
            context.info("Converged in " + best.iterations() + " iterations");
        } else {
            context.info("Not converged in " + best.iterations()
                    + " iterations: to go on, raise 'iterations' or 'max_seconds', and run again with --resume");
        }
        objective.report(state, estimate, finalSamples(best), until(1));
        end.spin().report(context, SpinReport.STATE);
    }

    private long finalSamples(Descent descent) {
        return (long) Math.max(LEAST_FINAL_SAMPLES, FINAL_SHARE * descent.iterations() * method.samples());
    }

    /** The time until this share of {@code max_seconds} has gone. Asking offers a checkpoint too. */
    private DoubleSupplier until(double share) {
        return () -> {
            context.checkpoint(this::state);
            return share * maxSeconds() - context.seconds();
        };
    }

    private double maxSeconds() {
        Double seconds = options.maxSeconds();
        return seconds != null ? seconds : Double.POSITIVE_INFINITY;
    }

    private void writeFiles(Wavefunction result) {
        context.write("wavefunction.npz", result.arrays());
        context.write(PARAMETERS_FILE, Bundle.EMPTY.with("format", FORMAT).with("parameters", result.parameters()));
        context.write(
                "trace.csv",
                descents.stream()
                        .map(each -> each.trace().csv(each.number() + 1))
                        .collect(Collectors.joining("", Trace.HEADER, "")));
    }

    private Bundle state() {
        Bundle state = Bundle.EMPTY.with("format", FORMAT).withAll("lower.", objective.save());
        for (Descent descent : descents) {
            if (descent.iterations() > 0) {
                state = state.withAll(prefix(descent.number()), descent.save());
            }
        }
        return state;
    }

    private static String prefix(int start) {
        return "start" + start + ".";
    }
}
