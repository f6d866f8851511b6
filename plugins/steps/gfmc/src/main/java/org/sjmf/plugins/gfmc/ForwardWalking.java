package org.sjmf.plugins.gfmc;

import java.util.List;
import org.sjmf.api.Bundle;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.montecarlo.estimation.Observations;
import org.sjmf.statistics.Bins;

/**
 * Measures diagonal observables in the fixed-node ground state. Walkers sample psi times that state; counting each by
 * its descendants a long time later replaces the factor psi. The same is done for half the time, to see if it was long.
 */
final class ForwardWalking {
    /** The ancestors that each walker carries, at equal strides. */
    static final int DEPTH = 8;

    private static final double AUTOCORRELATION_TIMES = 8;
    /** The two times share their samples, so a settled result differs by less than its error bar. */
    private static final double MOST_DIFFERENCE = 2;

    private final List<Observable> observables;
    private final Observations full;
    private final Observations half;
    private int stride = 1;
    private int correction;

    ForwardWalking(List<Observable> observables, StepContext context) {
        this.observables = observables;
        full = new Observations(observables, context.hamiltonian(), context.team(), false);
        half = new Observations(observables, context.hamiltonian(), context.team(), false);
    }

    /** Fixes the lengths from the last stage of equilibration. A time of NaN asks for the default. */
    void plan(GrowthEstimator equilibration, double interval, double time) {
        correction = equilibration.correctionLength();
        double generations = Double.isNaN(time)
                ? AUTOCORRELATION_TIMES * equilibration.uncorrectedEnergy().autocorrelationTime()
                : time / interval;
        stride = Math.min(
                Math.max(2, (int) Math.ceil(generations / DEPTH)), (GrowthEstimator.MEMORY - correction) / DEPTH);
    }

    /** Called after each generation that counts. */
    void observe(Population population, GrowthEstimator growth) {
        if (observables.isEmpty() || growth.generations() % stride != 0) {
            return;
        }
        long remembered = growth.generations() / stride - 1;
        if (remembered >= DEPTH) {
            measure(full, DEPTH, remembered, population, growth);
            measure(half, DEPTH / 2, remembered, population, growth);
        }
        population.remember((int) (remembered % DEPTH));
    }

    private void measure(
            Observations into, int strides, long remembered, Population population, GrowthEstimator growth) {
        double weight = growth.product(strides * stride + correction);
        population.forEachAncestor(
                (int) ((remembered - strides) % DEPTH), (thread, occupied) -> into.add(thread, occupied, weight));
        into.endRound(1);
    }

    void report(StepContext context, double interval) {
        if (observables.isEmpty()) {
            return;
        }
        if (full.isEmpty()) {
            context.warn("the run ended before the first forward walk, of " + (DEPTH + 1) * stride
                    + " generations, so there are no observables; run longer");
            return;
        }
        context.result("forward_time", DEPTH * stride * interval);
        List<Bins.Result> results = full.results(false);
        List<Bins.Result> earlier = half.results(false);
        full.report(context, results);
        for (int k = 0; k < results.size(); k++) {
            if (differ(results.get(k).arrays(), earlier.get(k).arrays())) {
                context.warn(observables.get(k).name() + " still changes between half the forward_time and all of it,"
                        + " so it may keep some of the trial state's bias; raise forward_time");
            }
        }
    }

    private static boolean differ(Bundle result, Bundle earlier) {
        double changes = 0;
        double errors = 1e-20;
        for (String name : result.names()) {
            if (result.has(name + Bins.ERROR)) {
                double[] now = result.get(name).real();
                double[] before = earlier.get(name).real();
                double[] error = result.get(name + Bins.ERROR).real();
                for (int k = 0; k < now.length; k++) {
                    changes += Math.pow(now[k] - before[k], 2);
                    errors += error[k] * error[k];
                }
            }
        }
        return changes > MOST_DIFFERENCE * MOST_DIFFERENCE * errors;
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("stride", stride)
                .with("correction", correction)
                .withAll("full.", full.save())
                .withAll("half.", half.save());
    }

    void restore(Bundle saved) {
        stride = Math.toIntExact(saved.integer("stride"));
        correction = Math.toIntExact(saved.integer("correction"));
        full.restore(saved.under("full."));
        half.restore(saved.under("half."));
    }
}
