package org.sjmf.plugins.optimize;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.hamiltonian.Turns;
import org.sjmf.montecarlo.overlap.EarlierStates;

/** The {@code optimize} step. */
@Extension
@Info(
        name = "optimize",
        summary = "Minimises the energy of the current wavefunction.",
        example = "optimize: {optimizer: sr, sampler: {type: metropolis, samples: 2000}, max_seconds: 600}")
public record Optimize(
        @Option(help = "How to step. By default sr; with the exact sampler lbfgs, or linear_method for orthogonal_to.")
        @Nullable
        Optimizer optimizer,

        @Option(help = "How to sample; its samples are per iteration. By default exact if small, and else metropolis.")
        @Nullable
        Sampler sampler,

        @Option(
                help = "The iterations of each start. By default it goes on until the energy stops falling.",
                min = 1,
                budget = true)
        @Nullable
        Integer iterations,

        @Option(
                help =
                        "The most wall time for the whole step. Random samples go on past convergence, and the rate falls to fit.",
                positive = true,
                budget = true)
        @Nullable
        Double maxSeconds,

        @Option(
                help = "How many differently perturbed starts to try; the lowest is kept.",
                defaultValue = "1",
                min = 1,
                max = 1000)
        int starts,

        @Option(
                help = "A factor on how long the energy must stop falling before it counts as converged.",
                defaultValue = "1",
                min = 0.1,
                max = 1e4)
        double patience,

        @Option(help = "A fall of the energy that is too small to wait for.", defaultValue = "1e-6", min = 0)
        double tolerance,

        @Option(
                help = "Also turns the orbitals in which the Jastrow acts. Later steps work in the turned orbitals.",
                defaultValue = "false")
        boolean basis,

        @Option(
                help = "Whether, with random samples, the result is a running mean of the parameters.",
                defaultValue = "true")
        boolean averaging,

        @Option(help = "Whether, with random samples, the rate falls as the run goes on.", defaultValue = "true")
        boolean cooling,

        @Option(help = "The ids of earlier steps. The lowest state that is orthogonal to theirs is sought.") @Nullable
        List<String> orthogonalTo,

        @Option(
                help = "How far above the highest of those states they are all lifted; it must exceed the gap to the"
                        + " next. By default it follows from the orbital energies and the repulsion.",
                positive = true)
        @Nullable
        Double penalty)
        implements Step {
    public Optimize {
        boolean excited = orthogonalTo != null && !orthogonalTo.isEmpty();
        if (excited && basis) {
            throw new InputException("orthogonal_to needs all states in the same orbitals, which 'basis: true' would"
                    + " turn; turn them for the lowest state only");
        }
        if (!excited && penalty != null) {
            throw new InputException("penalty needs orthogonal_to");
        }
        if (optimizer != null && optimizer.needsExactEnergies() && sampler != null && !sampler.exhaustive()) {
            throw new InputException("the optimizer " + optimizer.name() + " cannot work with the noise of the sampler "
                    + sampler.name() + ": use 'sampler: exact', or 'optimizer: sr'");
        }
    }

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
        EarlierStates.require(plan, lowerIds());
        OptimizeCost.tell(plan, this);
    }

    /** Whether a random sampler has only a time to go by, which it then fills. */
    boolean isTimed() {
        return maxSeconds != null && iterations == null;
    }

    List<String> lowerIds() {
        return orthogonalTo == null ? List.of() : orthogonalTo;
    }

    @Override
    public void run(StepContext context) {
        new Optimization(this, context).run();
    }

    @Override
    public void restore(StepContext context) {

        Wavefunction psi = freed(context.wavefunction().orElseThrow());
        Bundle stored = context.read(Optimization.PARAMETERS_FILE);
        Optimization.formatOf(stored);
        double[] parameters = stored.finite("parameters", psi.parameterCount()).real();
        handOn(context, Arrays.equals(parameters, psi.parameters()) ? psi : psi.withParameters(parameters));
    }

    Wavefunction freed(Wavefunction psi) {
        return basis ? psi.withFreeBasis() : psi;
    }

    /** Makes a state the current one, in the orbitals that it has reached. */
    static void handOn(StepContext context, Wavefunction state) {
        Wavefunction fixed = state.withFixedBasis();
        Turns.adopt(context, fixed.hamiltonian());
        context.setWavefunction(fixed);
    }
}
