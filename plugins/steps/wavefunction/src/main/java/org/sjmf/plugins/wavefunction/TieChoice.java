package org.sjmf.plugins.wavefunction;

import java.util.Arrays;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.form.Ties;
import org.sjmf.engine.state.TrialState;
import org.sjmf.montecarlo.sampling.StartingPoint;
import org.sjmf.platform.files.Npz;

/** Ties a new state's parameters, and says what that does to it. */
record TieChoice(StepContext context, @Nullable Tie asked) {
    private static final int SAMPLES = 100;

    /** A squared overlap above this is that of the same order: only the weak fields that settle a start's nodes are lost. */
    private static final double SAME = 0.995;

    /** The origin with the ties that were asked for, or else with these. */
    Origin tied(Origin origin, Ties otherwise) {
        Ties ties = asked == null ? otherwise : asked.of(context.hamiltonian());
        Composition composition = origin.composition().tied(ties);
        Origin tied = new Origin(
                origin.recipe(),
                composition,
                origin.jastrow().invariantUnder(composition.symmetries()),
                origin.noise(),
                origin.stored());
        if (ties.references() && !composition.ties().references()) {
            if (asked == null) {
                context.info("the kept ties act on the Jastrow, and add none to " + composition.label()
                        + "; backflow keeps those of its orbitals if it has 'tied: true'");
            } else {
                context.warn(
                        "the ties act only on the Jastrow, and leave " + composition.label()
                                + " as it is. Pairs take any ties; the orbitals of a determinant and unpaired ones need complex: true"
                                + " and symmetries that commute, and other references take none. 'tie: {references: false}' asks for this");
            }
        }
        if (!ties.generators().isEmpty() && !Arrays.equals(numbers(origin), numbers(tied))) {
            warnIfChanged(state(origin), state(tied));
        }
        return tied;
    }

    private static byte[] numbers(Origin origin) {
        return Npz.encode(
                origin.composition().arrays().withAll("", origin.jastrow().arrays()));
    }

    private TrialState state(Origin origin) {
        return new TrialState(context.hamiltonian(), origin.composition(), origin.jastrow());
    }

    private void warnIfChanged(TrialState before, TrialState after) {
        RandomGenerator random = context.random().child("tie").generator();
        if (StartingPoint.search(before.walker(0), random).isEmpty()
                || StartingPoint.search(after.walker(0), random).isEmpty()) {
            return; // A symmetric start may have no part with this Sz until the optimiser's noise is added.
        }
        // Samples of one state miss whatever the other has at its zeros.
        double overlap = Math.min(overlap(before, after, random), overlap(after, before, random));
        if (!(overlap > SAME)) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the starting state lacks the symmetries of the ties, so the nearest that has them takes its place; their squared overlap is about %.2f. Another cell, or the option start, may suit better",
                    overlap));
        }
    }

    private static double overlap(TrialState sampled, TrialState other, RandomGenerator random) {
        Walker beside = other.walker(0);
        double[] sums = new double[3];
        double[] scale = {Double.NaN};
        Survey.run(sampled, SAMPLES, random, (walker, weight) -> {
            sums[0] += weight;
            if (beside.reset(walker.occupied())) {
                double logRatio = beside.logAmplitude() - walker.logAmplitude();
                scale[0] = Double.isNaN(scale[0]) ? logRatio : scale[0];
                double ratio = beside.sign() * walker.sign() * Math.exp(logRatio - scale[0]);
                sums[1] += weight * ratio;
                sums[2] += weight * ratio * ratio;
            }
        });
        return sums[2] > 0 ? sums[1] * sums[1] / (sums[0] * sums[2]) : 0;
    }
}
