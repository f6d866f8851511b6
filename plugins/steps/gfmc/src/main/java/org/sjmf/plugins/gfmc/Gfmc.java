package org.sjmf.plugins.gfmc;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.Observations;

/** The ground state of the fixed-node Hamiltonian that the current wavefunction defines. */
@Extension
@Info(
        name = "gfmc",
        summary = "Fixed-node Green's function Monte Carlo, with the wavefunction as the trial state.",
        example = "gfmc: {target_error: 2e-4, observables: [spin_correlation]}")
public record Gfmc(
        @Option(
                help =
                        "The population, over all threads and ranks; by default 256 (32 with lanczos), or 16 for each worker.",
                min = 1,
                max = 1e7)
        @Nullable
        Integer walkers,

        @Option(help = "Stop after so many branchings; 2,000 if there is no other limit.", min = 2, budget = true)
        @Nullable
        Long generations,

        @Option(help = "Stop at this standard error of the energy.", positive = true, budget = true) @Nullable
        Double targetError,

        @Option(help = "Stop after this wall time.", positive = true, budget = true) @Nullable
        Double maxSeconds,

        @Option(help = "Leave out elements of the Hamiltonian up to this size.", defaultValue = "1e-6", min = 0)
        double epsilon,

        @Option(help = "Diagonal observables, to measure by forward walking.", defaultValue = "[]")
        List<Observable> observables,

        @Option(help = "The imaginary time of forward walking; by default from the autocorrelation.", positive = true)
        @Nullable
        Double forwardTime,

        @Option(help = "On a lattice model: whether a Lanczos step improves the trial state.", defaultValue = "false")
        boolean lanczos)
        implements Step {
    private static final long DEFAULT_GENERATIONS = 2000;

    public Gfmc {
        for (Observable observable : observables) {
            if (!(observable instanceof Observable.Diagonal)) {
                throw new InputException("gfmc cannot measure " + observable.name() + ": forward walking needs an"
                        + " observable that depends only on the occupations, such as density_correlation;"
                        + " move it to a measure step");
            }
        }
    }

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
        plan.size().ifPresent(size -> Observations.requireMemory(observables, size.orbitals(), 1));
        observables.forEach(observable -> observable.check(plan));
        plan.hamiltonian().ifPresent(this::requireHopping);
        GfmcCost.tell(plan, this, budget());
    }

    @Override
    public void run(StepContext context) {
        requireHopping(context.hamiltonian());
        new FixedNodeRun(this, budget(), context).run();
    }

    private void requireHopping(Hamiltonian hamiltonian) {
        if (lanczos && !HoppingModel.describes(hamiltonian)) {
            throw new InputException("'lanczos: true' needs a Hamiltonian whose two-body part depends only on the"
                    + " occupations, as a lattice model's does before its basis is turned; leave it out");
        }
    }

    private Budget budget() {
        return Budget.of(generations, targetError, maxSeconds, DEFAULT_GENERATIONS);
    }

    @Override
    public void restore(StepContext context) {
        // It hands nothing on.
    }
}
