package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.linalg.Matrices;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.overlap.EarlierStates;
import org.sjmf.montecarlo.overlap.StatePair;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Bins;

/** Matrix elements between the states of earlier steps and the current one. */
@Extension
@Info(
        name = "transition",
        summary = "Measures overlaps and transition density matrices from earlier states to the current one.",
        example = "transition: {from: [optimize], samples: 100000}")
public record Transition(
        @Option(help = "The ids of the steps whose states are the bras.")
        List<String> from,

        @Option(help = "How to draw determinants; by default exact for a small space, else metropolis.") @Nullable
        Sampler sampler,

        @Option(
                help = "The samples of each state of each pair; 250,000 if there is no other limit.",
                min = 2,
                budget = true)
        @Nullable
        Long samples,

        @Option(help = "Stop after this wall time.", positive = true, budget = true) @Nullable
        Double maxSeconds)
        implements Step {
    private static final double EQUILIBRATION_SHARE = 0.5;
    private static final int SHORTEST_ROUND = 8;
    private static final int LONGEST_ROUND = 2000;

    /** A round is at most this part of the run so far, since bins are made of whole rounds. */
    private static final int LEAST_ROUNDS = 64;

    public Transition {
        if (from.isEmpty()) {
            throw new InputException("from needs the id of at least one earlier step");
        }
    }

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
        EarlierStates.require(plan, from);
        MeasureCost.tell(plan, this);
    }

    @Override
    public void run(StepContext context) {
        Budget budget =
                Budget.of(SampleLimits.samples(samples, sampler), null, maxSeconds, SampleLimits.DEFAULT_SAMPLES);
        Sampler chosen = SampleLimits.sampler(context, sampler, budget, SampleLimits.DEFAULT_SAMPLES);
        Wavefunction ket = context.wavefunction().orElseThrow();
        List<StatePair> pairs = from.stream()
                .map(id -> new StatePair(
                        EarlierStates.of(context, id),
                        ket,
                        true,
                        chosen,
                        context.team(),
                        context.random().child(id)))
                .toList();
        context.result("sampler", chosen.name());
        if (chosen.exhaustive()) {
            for (StatePair pair : pairs) {
                pair.equilibrate(0, Time.UNLIMITED);
                pair.draw(1);
            }
        } else {
            context.result("samples", sample(context, pairs, budget));
        }
        report(context, pairs.stream().map(StatePair::result).toList());
    }

    private static long sample(StepContext context, List<StatePair> pairs, Budget budget) {
        Optional<Bundle> saved = context.restored();
        DoubleSupplier secondsLeft = () -> budget.maxSeconds() - context.seconds();
        for (int k = 0; k < pairs.size(); k++) {
            if (saved.isPresent()) {
                pairs.get(k).restore(saved.get().under(k + "."));
            } else {
                pairs.get(k)
                        .equilibrate(
                                Math.min(budget.count(), SampleLimits.DEFAULT_SAMPLES),
                                Time.share(secondsLeft, EQUILIBRATION_SHARE / pairs.size()));
            }
        }
        int workers = context.team().workers();
        long drawn = saved.map(state -> state.integer("drawn")).orElse(0L);
        while (drawn == 0 || (drawn < budget.count() && secondsLeft.getAsDouble() > 0)) {
            long full = Math.max(SHORTEST_ROUND, Math.min(LONGEST_ROUND, drawn / workers / LEAST_ROUNDS));
            long length = Math.min(full, (budget.count() - drawn - 1) / workers + 1);
            pairs.forEach(pair -> pair.draw(length));
            drawn += length * workers;
            long count = drawn;
            context.checkpoint(() -> state(pairs, count));
            context.progress(budget.fraction(drawn, Double.NaN, context.seconds()), Double.NaN, Double.NaN);
        }
        context.save(state(pairs, drawn));
        return drawn;
    }

    private static Bundle state(List<StatePair> pairs, long drawn) {
        Bundle state = Bundle.EMPTY.with("drawn", drawn);
        for (int k = 0; k < pairs.size(); k++) {
            state = state.withAll(k + ".", pairs.get(k).save());
        }
        return state;
    }

    /** Each array has a leading axis over the bras. */
    private void report(StepContext context, List<Bins.Result> results) {
        int m = context.hamiltonian().orbitals();
        Bundle arrays = Bundle.EMPTY;
        for (String suffix : List.of("", Bins.ERROR)) {
            double[] overlaps = stacked(results, StatePair.OVERLAP + suffix);
            arrays = arrays.with("overlaps" + suffix, overlaps)
                    .with(
                            StatePair.MATRICES + suffix,
                            NdArray.real(stacked(results, StatePair.MATRICES + suffix), from.size(), 2, m, m));
            Map<String, Double> byId = new LinkedHashMap<>();
            from.forEach(id -> byId.put(id, overlaps[byId.size()]));
            context.result("overlaps" + suffix, byId);
        }
        double[] rotation = Matrices.flat(OrbitalRotation.rotation(context.hamiltonian()));
        context.write(
                "observables.npz",
                arrays.with(Hamiltonian.ROTATION, NdArray.real(rotation, m, m)).with("format", 1));
        if (!results.stream().allMatch(Bins.Result::settled)) {
            context.warn("the matrices differ between parts of the run, so their error bars were widened and may still"
                    + " be too small; run longer");
        }
    }

    private static double[] stacked(List<Bins.Result> results, String name) {
        return results.stream()
                .flatMapToDouble(
                        result -> Arrays.stream(result.arrays().get(name).real()))
                .toArray();
    }

    @Override
    public void restore(StepContext context) {
        // It hands nothing on.
    }
}
