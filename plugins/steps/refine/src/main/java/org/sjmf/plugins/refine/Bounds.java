package org.sjmf.plugins.refine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** The last measurements: the best state's energy from new samples, and any lower upper bound that is worth its time. */
final class Bounds {
    /** The share of the whole time for each measurement. */
    private static final double SHARE = 0.06;

    /** On a lattice they gain more than the last stages of the ladder do, and their samples are cheap. */
    private static final double LATTICE_SHARE = 0.12;

    private static final double LATTICE_ECONOMY = 4;

    /** A Lanczos step and GFMC give a sound error bar only in the time of so many samples of the optimiser. */
    private static final Map<String, Double> LEAST_SAMPLES =
            new TreeMap<>(Map.of("lanczos", 100_000.0, "gfmc", 200_000.0));

    /** The exact Lanczos step takes a local energy for each connection of each determinant. */
    private static final double MOST_EXACT_LANCZOS = 500;

    /** With backflow, an exact sum takes every ratio, where a sample takes about one in so many. */
    private static final double ALL_RATIOS = 5;

    private final Features state;
    private final Rung best;
    private final double each;
    /** The time for a Lanczos step or GFMC, over that for the plain measurement. */
    private final double longer;

    private final boolean lattice;

    /** For a run of this length. */
    Bounds(Features state, Rung best, double wholeSeconds) {
        this.state = state;
        this.best = best;
        each = SHARE * wholeSeconds;
        lattice = new LatticeGeometry(state.hamiltonian()).isModel();
        longer = lattice ? LATTICE_SHARE / SHARE : 1;
    }

    /** The time to keep for them. */
    double seconds() {
        return each * (1 + longer * projections().size());
    }

    /** Both take every ratio of every sample, which with backflow and double excitations is too dear. */
    private List<String> projections() {
        if (best.variance() < Extrapolation.EXACT || (state.backflow() && state.hasDoubles())) {
            return List.of();
        }
        return LEAST_SAMPLES.entrySet().stream()
                .filter(least -> each * longer * (lattice ? LATTICE_ECONOMY : 1) >= least.getValue() * best.pace())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Records the results, and returns the best rung as measured anew. */
    Rung measure(StepContext context, Function<String, InnerStep> inner, DoubleSupplier secondsLeft) {
        List<String> projections = projections();
        double seconds =
                Math.max(each / 2, Math.min(2 * each, secondsLeft.getAsDouble() / (1 + longer * projections.size())));
        boolean exact =
                best.exact() || state.determinants() * best.pace() * (state.backflow() ? ALL_RATIOS : 1) < seconds;
        InnerStep vmc = inner.apply("measure");
        vmc.run("measure", Map.of("sampler", exact ? "exact" : "metropolis", "max_seconds", seconds));
        vmc.warnings().forEach(context::warn);
        vmc.results().forEach((key, value) -> {
            if (key.startsWith("energy")
                    || key.startsWith("spin_square")
                    || key.equals("variance")
                    || key.equals("converged")) {
                context.result(key, value);
            }
        });
        InnerStep lowest = vmc;
        String method = "vmc";
        for (int k = 0; k < projections.size(); k++) {
            String step = projections.get(k);
            double left = Math.min(2 * longer * each, secondsLeft.getAsDouble() / (projections.size() - k));
            InnerStep other = inner.apply(step);
            if (left > each / 2 && isSound(other, step, left) && upper(other) < upper(lowest)) {
                lowest = other;
                method = step;
            }
        }
        context.result("best_energy", lowest.number("energy"));
        context.result("best_energy_error", lowest.number("energy_error"));
        context.result("best_method", method);
        VScore.report(context, "v_score", vmc.number("energy"), vmc.number("variance"));
        if (method.equals("lanczos")) {
            VScore.report(context, "best_v_score", lowest.number("energy"), lowest.number("variance"));
        }
        return best.measured(vmc.number("energy"), vmc.number("energy_error"), vmc.number("variance"));
    }

    /** A run that warns has an error bar that cannot be trusted, and so gives no bound. */
    private boolean isSound(InnerStep inner, String step, double seconds) {
        boolean choosesSampler = step.equals("lanczos") && state.determinants() > MOST_EXACT_LANCZOS;
        try {
            inner.run(
                    step,
                    choosesSampler
                            ? Map.of("max_seconds", seconds, "sampler", "metropolis")
                            : Map.of("max_seconds", seconds));
            return inner.warnings().isEmpty();
        } catch (InputException | CalculationException e) {
            return false;
        }
    }

    /** Choosing by this does not favour a noisy energy that happens to be low. */
    private static double upper(InnerStep step) {
        return step.number("energy") + 2 * step.number("energy_error");
    }
}
