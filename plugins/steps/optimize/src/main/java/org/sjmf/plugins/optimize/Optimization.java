package org.sjmf.plugins.optimize;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.hamiltonian.Locality;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.statistics.Estimate;

/** One run of the step: takes each start as far as the budget allows, and reports the best. */
final class Optimization {
    static final String PARAMETERS_FILE = "parameters.npz";

    private static final long FORMAT = 1;

    /** Where a run with no budget gives up. */
    private static final int MOST_ITERATIONS = 50_000;

    /** The share of the samples, and of {@code max_seconds}, that goes to measuring the final state. */
    private static final double FINAL_SHARE = 0.06;

    private static final long LEAST_FINAL_SAMPLES = 10_000;

    private final Optimize options;
    private final StepContext context;
    private final Wavefunction psi;
    private final Method method;
    private final List<Descent> descents = new ArrayList<>();

    Optimization(Optimize options, StepContext context) {
        this.options = options;
        this.context = context;
        psi = context.wavefunction().orElseThrow();
        method = Method.choose(options, context);
    }

    void run() {
        announce();
        Optimizer.Search search = method.optimizer().prepare(psi, context.team());
        Bundle saved = context.restored().orElse(Bundle.EMPTY);
        for (int start = 0; start < options.starts(); start++) {
            Descent descent = new Descent(options, method, context, psi, start);
            Bundle state = saved.under(prefix(start));
            if (!state.names().isEmpty()) {
                descent.restore(state);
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
                && !(stopsWhenConverged && descent.converged())
                && (descent.iterations() == 0 || now + lastDuration < deadline)) {
            double timeUsed = descent.seconds() / Math.max(descent.seconds() + deadline - now, Double.MIN_NORMAL);
            descent.iterate(search, timeUsed);
            lastDuration = context.seconds() - now;
            now += lastDuration;
            descent.spend(lastDuration);
            double done = Math.max(timeUsed, (double) descent.iterations() / limit);
            boolean openEnded = iterations == null && options.maxSeconds() == null;
            context.progress(
                    openEnded ? Double.NaN : (descent.number() + done) / options.starts(),
                    descent.trace().lastEnergy(),
                    descent.trace().lastError());
            context.checkpoint(() -> {
                try {
                    writeFiles(descent);
                } catch (UncheckedIOException e) {
                    context.warn(e.getMessage() + "; the optimisation goes on");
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
                    measure(descent, "comparison", maxSeconds() * (1 - share)).mean());
        }
        context.result("start_energies", energies);
        return descents.stream()
                .min(Comparator.comparing(descent -> energies.get(descent.number())))
                .orElseThrow();
    }

    /** The energy comes from samples that had no say in the choice of the state, so it is not biased low. */
    private void report(Descent best) {
        writeFiles(best);
        Estimate estimate = measure(best, "final", maxSeconds() * (1 - FINAL_SHARE / 4));
        context.setWavefunction(best.result());
        EnergyReport.energy(context, estimate.mean(), method.exact() ? 0 : estimate.error());
        context.result("variance", estimate.variance());
        context.result("converged", best.converged());
        context.result("iterations", best.iterations());
        context.result("rollbacks", best.rollbacks());
        context.result("optimizer", method.optimizer().name());
        context.result("sampler", method.sampler().name());
        context.result("samples_per_iteration", method.samples());
        if (!method.exact() && !estimate.longEnough()) {
            context.warn("the final samples are too few for their autocorrelation time, so energy_error may be too"
                    + " small: add a 'measure' step");
        }
        if (best.converged()) {
            context.info("Converged in " + best.iterations() + " iterations");
        } else {
            context.info("Not converged in " + best.iterations() + " iterations: to go on, raise 'iterations' or"
                    + " 'max_seconds', and run again with --resume");
        }
    }

    private Estimate measure(Descent descent, String purpose, double deadline) {
        double wanted = Math.max(LEAST_FINAL_SAMPLES, FINAL_SHARE * descent.iterations() * method.samples());
        return descent.measure(purpose, (long) wanted, () -> {
            context.checkpoint(this::state);
            return context.seconds() < deadline;
        });
    }

    private double maxSeconds() {
        Double seconds = options.maxSeconds();
        return seconds != null ? seconds : Double.POSITIVE_INFINITY;
    }

    private void writeFiles(Descent descent) {
        Wavefunction result = descent.result();
        context.write("wavefunction.npz", result.arrays());
        context.write(PARAMETERS_FILE, Bundle.EMPTY.with("format", FORMAT).with("parameters", result.parameters()));
        context.write(
                "trace.csv",
                descents.stream()
                        .map(each -> each.trace().csv(each.number() + 1))
                        .collect(Collectors.joining("", Trace.HEADER, "")));
    }

    private Bundle state() {
        Bundle state = Bundle.EMPTY.with("format", FORMAT);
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
