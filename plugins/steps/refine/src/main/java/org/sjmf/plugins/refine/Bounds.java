package org.sjmf.plugins.refine;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;

/** The last measurements: the best state's energy from new samples, and any lower upper bound that is worth its time. */
final class Bounds {
    /** The share of the whole time for the plain measurement. */
    private static final double SHARE = 0.06;

    /** That of the other bounds together. */
    private static final double MOLECULE_SHARE = 0.12;

    /** On a lattice they gain more than the last stages of the ladder do, and together have this share. */
    private static final double LATTICE_SHARE = 0.28;

    /**
     * GFMC after a Lanczos step is planned for its whole length, but even these shares of it gain more than other bounds.
     * The first is for a move that cost more than was guessed, and the second for the scatter of the pace after that.
     */
    private static final double AFTER_A_MOVE = 0.8;

    private static final double AT_THE_END = 0.5;

    /** With backflow, an exact sum takes every ratio, where a sample takes about one in so many. */
    private static final double ALL_RATIOS = 5;

    /** A run that warns has an error bar that may be too small, and must gain so many of those. */
    private static final double DOUBTFUL_ERRORS = 10;

    private static final String VMC = "vmc";

    private final Features state;
    private final Rung best;
    private final double each;
    private final double wholeSeconds;
    private final List<Bound> chosen;

    /** The time for each of those, over that for the plain measurement. */
    private final double longer;

    /** For a run of this length. */
    Bounds(Features state, Rung best, double wholeSeconds) {
        this.state = state;
        this.best = best;
        this.wholeSeconds = wholeSeconds;
        each = SHARE * wholeSeconds;
        boolean none = best.variance() < Extrapolation.EXACT;
        boolean both = !none && affordsLanczosGfmc(AT_THE_END);
        List<Bound> possible = both
                ? List.of(Bound.LANCZOS_GFMC)
                : Stream.of(Bound.GFMC, Bound.LANCZOS)
                        .filter(bound -> Double.isFinite(bound.leastSamples(state)))
                        .toList();
        longer = (state.hasDoubles() ? MOLECULE_SHARE : LATTICE_SHARE) / SHARE / possible.size();
        chosen = both
                ? possible
                : possible.stream()
                        .filter(bound -> !none && longer * each >= bound.leastSamples(state) * best.pace())
                        .toList();
    }

    /** The time to keep for them. */
    double seconds() {
        return each * (1 + longer * chosen.size());
    }

    /** Whether a move leaves time for GFMC after a Lanczos step, if there is time for it now. No move gains as much. */
    boolean allow(Move move) {
        return !chosen.contains(Bound.LANCZOS_GFMC)
                || move == Move.LONGER
                || best.exact()
                || (!move.addsBackflow() && affordsLanczosGfmc(move.cost(state)));
    }

    /** The same at the pace that the move has shown. */
    boolean allow(Rung outcome) {
        return !chosen.contains(Bound.LANCZOS_GFMC)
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
        double seconds =
                Math.max(each / 2, Math.min(2 * each, secondsLeft.getAsDouble() / (1 + longer * chosen.size())));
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
        String method = VMC;
        for (int k = 0; k < chosen.size(); k++) {
            Bound bound = chosen.get(k);
            double left = Math.min(2 * longer * each, secondsLeft.getAsDouble() / (chosen.size() - k));
            InnerStep other = inner.apply(bound.step());
            if (left > each / 2 && run(other, bound, left, context) && isLower(other, lowest)) {
                lowest = other;
                method = bound.word();
            }
        }
        for (String warning : method.equals(VMC) ? List.<String>of() : lowest.warnings()) {
            context.warn("best_energy: " + warning);
        }
        context.result("best_energy", lowest.number("energy"));
        context.result("best_energy_error", lowest.number("energy_error"));
        context.result("best_method", method);
        VScore.report(context, "v_score", vmc.number("energy"), vmc.number("variance"));
        if (method.equals(Bound.LANCZOS.word())) {
            VScore.report(context, "best_v_score", lowest.number("energy"), lowest.number("variance"));
        }
        return best.measured(vmc.number("energy"), vmc.number("energy_error"), vmc.number("variance"));
    }

    /** Returns whether it gave an energy. */
    private boolean run(InnerStep inner, Bound bound, double seconds, StepContext context) {
        try {
            inner.run(
                    bound.step(),
                    bound.options(
                            state,
                            seconds,
                            seconds / best.pace(),
                            context.team().workers()));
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
