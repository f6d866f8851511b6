package org.sjmf.plugins.refine;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.engine.state.StoredState;

/** The {@code refine} step. */
@Extension
@Info(
        name = "refine",
        summary = "Reaches the lowest energy that it can in a time, by optimising ever richer wavefunctions.",
        example = "refine: {max_seconds: 600}")
public record Refine(
        @Option(
                help = "The wall time for the whole step; 300 if there is no accuracy either.",
                positive = true,
                budget = true)
        @Nullable
        Double maxSeconds,

        @Option(
                help = "Stop once the energy is this near the one extrapolated to zero variance, uncertainty included.",
                positive = true,
                budget = true)
        @Nullable
        Double accuracy)
        implements Step {
    private static final double DEFAULT_SECONDS = 300;

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.HAMILTONIAN);
        plan.provide(Plan.Item.WAVEFUNCTION);
        RefineCost.tell(plan, seconds());
    }

    @Override
    public void run(StepContext context) {
        new Refinement(this, context).run();
    }

    @Override
    public void restore(StepContext context) {
        context.setWavefunction(
                new StoredState(Path.of(StoredState.FILE), context.read(StoredState.FILE)).restore(context));
    }

    double seconds() {
        return maxSeconds != null ? maxSeconds : accuracy != null ? Double.POSITIVE_INFINITY : DEFAULT_SECONDS;
    }
}
