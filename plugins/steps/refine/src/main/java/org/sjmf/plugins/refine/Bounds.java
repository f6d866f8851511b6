package org.sjmf.plugins.refine;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;

/** The last measurements: the best state's energy from new samples, and any lower upper bound that is worth its time. */
final class Bounds {
    /** The share of the whole time for the plain measurement. */
    private static final double SHARE = 0.06;

    /** That of the other bounds together. */
    private static final double MOLECULE_SHARE = 0.12;

    /** An exact second Lanczos step gains far more than those, and may take this share in their place. */
    private static final double MOST_EXACT_SHARE = 0.3;

    /** For so long Java's compiler hides the true pace. A term of a small space takes about so many seconds a sample. */
    private static final double COLD_SECONDS = 15;

    private static final double USUAL_PACE = 5e-5;

    /** On a lattice they gain more than the last stages of the ladder do, and together have this share. */
    private static final double LATTICE_SHARE = 0.28;

    /** That of a second Lanczos step on top of it, if GFMC after a first one has its time. */
    private static final double SECOND_STEP_SHARE = 0.14;

    /**
     * GFMC after a Lanczos step is planned for its whole length, but even these shares of it gain more than other bounds.
     * The first is for a move that cost more than was guessed, and the second for the scatter of the pace after that.
     */
    private static final double AFTER_A_MOVE = 0.8;

    private static final double AT_THE_END = 0.5;

    /** Beyond a small lattice, a sum or the point group lowers it by less than its noise, and must leave so many times the least. */
    private static final double FOR_A_SMALL_GAIN = 4;

    /** With backflow, an exact sum takes every ratio, where a sample takes about one in so many. */
    private static final double ALL_RATIOS = 5;

    /** A run that warns has an error bar that may be too small, and must gain so many of those. */
    private static final double DOUBTFUL_ERRORS = 10;

    private static final String VMC = "vmc";

    private final Features state;
    private final Rung best;
    private final double wholeSeconds;

    /** The share of the whole time for each bound that is to be run. */
    private final Map<Bound, Double> chosen = new EnumMap<>(Bound.class);

    /** The step with the lowest bound, which has no method if it is the plain measurement. */
    private record Lowest(InnerStep step, @Nullable Bound method) {}

    /** For a run of this length, on so many ranks. */
    Bounds(Features state, Rung best, double wholeSeconds, int ranks) {
        this.state = state;
        this.best = best;
        this.wholeSeconds = wholeSeconds;
        if (best.variance() < Extrapolation.EXACT) {
            return;
        }
        if (affordsLanczosGfmc(AT_THE_END)) {
            chosen.put(Bound.LANCZOS_GFMC, LATTICE_SHARE);
            chosen.put(Bound.LANCZOS_2, SECOND_STEP_SHARE);
            return;
        }
        double exactShare = Bound.LANCZOS_2.leastSamples(state) * paceOfOneRank(ranks) / wholeSeconds;
        if (state.hasDoubles() && exactShare < MOST_EXACT_SHARE) {
            chosen.put(Bound.LANCZOS_2, Math.max(SHARE, exactShare));
            return;
        }
        List<Bound> possible = Stream.of(Bound.GFMC, Bound.LANCZOS)
                .filter(bound -> Double.isFinite(bound.leastSamples(state)))
                .toList();
        double share = (state.hasDoubles() ? MOLECULE_SHARE : LATTICE_SHARE) / possible.size();
        possible.stream()
                .filter(bound -> share * wholeSeconds >= bound.leastSamples(state) * best.pace())
                .forEach(bound -> chosen.put(bound, share));
    }

    /** Every rank applies H to the whole vector. */
    private double paceOfOneRank(int ranks) {
        boolean cold = state.onTables() && best.elapsed() < COLD_SECONDS;
        return Math.min(ranks * best.pace(), cold ? USUAL_PACE * state.terms() : Double.POSITIVE_INFINITY);
    }

    /** The time to keep for them. */
    double seconds() {
        return wholeSeconds * (SHARE + shares());
    }

    private double shares() {
        return chosen.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Whether the lowest goes on for as long as there is time. A lattice's bounds are limited by their noise. */
    boolean takeSpareTime() {
        return chosen.containsKey(Bound.LANCZOS_GFMC) && !best.exact();
    }

    /** Whether a move leaves time for GFMC after a Lanczos step, if there is time for it now. No move gains as much. */
    boolean allow(Move move) {
        double margin = (move == Move.REFERENCES || move == Move.POINT_GROUP)
                        && state.hamiltonian().orbitals() > LatticeStarts.MOST_FREE_SITES
                ? FOR_A_SMALL_GAIN
                : 1;
        return !chosen.containsKey(Bound.LANCZOS_GFMC)
                || move == Move.LONGER
                || best.exact()
                || (!move.addsBackflow() && affordsLanczosGfmc(margin * move.cost(state)));
    }

    /** The same at the pace that the move has shown. */
    boolean allow(Rung outcome) {
        return !chosen.containsKey(Bound.LANCZOS_GFMC)
                || outcome.move() == Move.LONGER
                || outcome.move().addsBackflow()
                || outcome.exact()
                || affordsLanczosGfmc(AFTER_A_MOVE * outcome.pace() / best.pace());
    }

    private boolean affordsLanczosGfmc(double cost) {
        return Bound.LANCZOS_GFMC.leastSamples(state) * cost * best.pace() < LATTICE_SHARE * wholeSeconds;
    }

    /** Records the results, and returns the best rung as measured anew. */
    Rung measure(StepContext context, Function<String, InnerStep> inner, DoubleSupplier secondsLeft) {
        double each = SHARE * wholeSeconds;
        boolean goesOn = takeSpareTime() && Double.isFinite(secondsLeft.getAsDouble());
        double seconds = each * Math.max(0.5, Math.min(stretch(goesOn), secondsLeft.getAsDouble() / seconds()));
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
        Lowest found = runBounds(vmc, goesOn, context, inner, secondsLeft);
        InnerStep lowest = found.step();
        Bound method = found.method();
        for (String warning : method == null ? List.<String>of() : lowest.warnings()) {
            context.warn("best_energy: " + warning);
        }
        context.result("best_energy", lowest.number("energy"));
        context.result("best_energy_error", lowest.number("energy_error"));
        context.result("best_method", method == null ? VMC : method.word());
        VScore.report(context, "v_score", vmc.number("energy"), vmc.number("variance"));
        if (method == Bound.LANCZOS) {
            VScore.report(context, "best_v_score", lowest.number("energy"), lowest.number("variance"));
        }
        return best.measured(vmc.number("energy"), vmc.number("energy_error"), vmc.number("variance"));
    }

    /** How many times its share a measurement may take of the time that is left, if the lowest is not to go on. */
    private static double stretch(boolean goesOn) {
        return goesOn ? 1 : 2;
    }

    private Lowest runBounds(
            InnerStep vmc,
            boolean goesOn,
            StepContext context,
            Function<String, InnerStep> inner,
            DoubleSupplier secondsLeft) {
        double each = SHARE * wholeSeconds;
        InnerStep lowest = vmc;
        Bound method = null;
        double rest = shares();
        for (Map.Entry<Bound, Double> entry : chosen.entrySet()) {
            double left = entry.getValue() * Math.min(stretch(goesOn) * wholeSeconds, secondsLeft.getAsDouble() / rest);
            rest -= entry.getValue();
            Bound bound = entry.getKey();
            InnerStep other = inner.apply(bound.step());
            Map<String, Object> options = bound.options(
                    state, left, left / best.pace(), context.team().workers());
            if (left > each / 2
                    && attempt(other, bound, () -> other.run(bound.step(), options), context)
                    && isLower(other, lowest)) {
                lowest = other;
                method = bound;
            }
        }
        double spare = Math.min(wholeSeconds, secondsLeft.getAsDouble());
        if (goesOn && method != null && spare > each) {
            InnerStep first = lowest;
            InnerStep longer = inner.apply(method.step());
            lowest = attempt(longer, method, () -> longer.prolong(first, spare), context) ? longer : first;
        }
        return new Lowest(lowest, method);
    }

    /** Returns whether it gave an energy. */
    private static boolean attempt(InnerStep inner, Bound bound, Runnable run, StepContext context) {
        try {
            run.run();
        } catch (InputException | CalculationException e) {
            context.info(bound.word() + " is left out: " + e.getMessage());
            return false;
        }
        context.info(String.format(
                Locale.ROOT, "%s: %.6f +- %.6f", bound.word(), inner.number("energy"), inner.number("energy_error")));
        return true;
    }

    private static boolean isLower(InnerStep other, InnerStep lowest) {
        double doubt = other.warnings().isEmpty() ? 0 : DOUBTFUL_ERRORS * other.number("energy_error");
        return upper(other) + doubt < upper(lowest);
    }

    /** Choosing by this does not favour a noisy energy that happens to be low. */
    private static double upper(InnerStep step) {
        return step.number("energy") + 2 * step.number("energy_error");
    }
}
