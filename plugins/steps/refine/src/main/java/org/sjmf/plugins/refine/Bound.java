package org.sjmf.plugins.refine;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A way to a lower upper bound than a state's own energy. */
enum Bound {
    /** It gains what the two others gain together, and so stands in for both. */
    LANCZOS_GFMC("gfmc"),
    /** Lower than that where the signs of the state are what is wrong, as they are at weak coupling and in molecules. */
    LANCZOS_2("lanczos"),
    GFMC("gfmc"),
    LANCZOS("lanczos");

    /** A molecule's second Lanczos step is exact, and holds vectors of up to so many determinants: half a gigabyte in all. */
    private static final double MOST_DETERMINANTS = 4e6;

    /** It gets through so many of them in the time of a sample of the optimiser. */
    private static final double DETERMINANTS_PER_SAMPLE = 12;

    /** On a lattice, a step of GFMC or a Lanczos sample costs so much less than a sample of the optimiser. */
    private static final double LATTICE_ECONOMY = 4;

    /** The same for a step of GFMC in a molecule, which takes the whole local energy too. */
    private static final double MOLECULE_ECONOMY = 2;

    /** A step with all pairs of hops costs about this share of a sample. */
    private static final double LANCZOS_STEP = 0.7;

    /** In a molecule with backflow a step takes every ratio, and costs so many samples. */
    private static final double DEAR_STEP = 8;

    /** The weights of so good a state hardly vary, and each walker must be equilibrated. */
    private static final int FEW_WALKERS = 4;

    /** The steps of one walker in the 400 generations that a sound run takes. */
    private static final double STEPS_PER_WALKER = 6800;

    /** With fewer walkers the population collapses, and more gain nothing. */
    private static final int FEWEST_WALKERS = 10;

    private static final int ENOUGH_WALKERS = 64;
    private static final int ENOUGH_PLAIN_WALKERS = 256;

    /** Strong coupling needs so many times those generations, so only longer runs take more walkers. */
    private static final double AMPLE = 3;

    private final String step;

    Bound(String step) {
        this.step = step;
    }

    String step() {
        return step;
    }

    /** It gives a sound error bar only in the time of so many samples of the optimiser. */
    double leastSamples(Features state) {
        if (this == LANCZOS_2 && state.hasDoubles() && state.determinants() <= MOST_DETERMINANTS) {
            return state.determinants() / DETERMINANTS_PER_SAMPLE;
        }
        double economy = state.hasDoubles() ? 1 : LATTICE_ECONOMY;
        return switch (this) {
            case LANCZOS_GFMC, LANCZOS_2 ->
                state.hasDoubles() || !state.onTables()
                        ? Double.POSITIVE_INFINITY
                        : FEWEST_WALKERS * STEPS_PER_WALKER * LANCZOS_STEP;
            case GFMC -> {
                if (state.hasDearSteps()) {
                    yield FEW_WALKERS * STEPS_PER_WALKER * DEAR_STEP;
                }
                yield (state.hasDoubles() ? FEW_WALKERS : FEWEST_WALKERS) * STEPS_PER_WALKER / economy(state);
            }
            // Off the tables, a sample would take a dear ratio for every pair of hops.
            case LANCZOS ->
                (state.hasDoubles() ? !state.backflow() : state.onTables())
                        ? 100_000 / economy
                        : Double.POSITIVE_INFINITY;
        };
    }

    /** For a run of so many seconds, in which the optimiser would take so many samples. */
    Map<String, Object> options(Features state, double seconds, double samples, int workers) {
        Map<String, Object> options = new HashMap<>(Map.of("max_seconds", seconds));
        if (this == LANCZOS_GFMC) {
            options.put("lanczos", true);
            options.put("walkers", walkers(samples / LANCZOS_STEP, ENOUGH_WALKERS, workers));
        } else if (this == LANCZOS_2) {
            options.put("order", 2);
            options.put("sampler", state.hasDoubles() ? "exact" : "metropolis");
        } else if (this == GFMC && state.hasDearSteps()) {
            options.put("walkers", workers * (int) Math.ceil((double) FEW_WALKERS / workers));
        } else if (this == GFMC) {
            options.put("walkers", walkers(samples * economy(state), ENOUGH_PLAIN_WALKERS, workers));
        }
        return options;
    }

    /** The steps of GFMC in the time of one sample of the optimiser. */
    private static double economy(Features state) {
        return state.hasDoubles() ? MOLECULE_ECONOMY : LATTICE_ECONOMY;
    }

    private static int walkers(double steps, int enough, int workers) {
        double walkers = Math.max(FEWEST_WALKERS, Math.min(enough, steps / STEPS_PER_WALKER / AMPLE));
        return workers * (int) Math.ceil(walkers / workers);
    }

    /** As {@code best_method} gives it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
