package org.sjmf.plugins.meanfield;

import java.util.Locale;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.hamiltonian.SystemSteps;
import org.sjmf.hamiltonian.scf.HartreeFock;

/** Solves the Hartree-Fock equations in the current orbitals. */
@Extension
@Info(
        name = "mean_field",
        summary = "Finds a stable Hartree-Fock solution, from which a wavefunction starts.",
        example = "mean_field: {type: uhf}")
public record MeanFieldStep(
        @Option(help = "The spin symmetry to keep; rhf is ROHF for open shells.", defaultValue = "ghf")
        MeanField.Type type)
        implements Step {
    private static final String FILE = "mean_field.npz";

    @Override
    public void check(Plan plan) {
        SystemSteps.requireEightfold(plan);
        plan.provide(Plan.Item.MEAN_FIELD);
        plan.size().ifPresent(size -> HartreeFock.requireMemory(size.orbitals(), type));
        // Some hundreds of Fock matrices and diagonalisations, over all starts.
        SystemCost.of(plan)
                .ifPresent(system -> system.tell(
                        plan,
                        SystemCost.count(system.orbitals(), "orbitals"),
                        1500 * Math.pow(system.orbitals(), 2),
                        0.3 + (6e-6 * Math.pow(system.orbitals(), 3) + 1e-5 * system.integrals()) / plan.threads()));
    }

    @Override
    public void run(StepContext context) {
        HartreeFock.Solution solution = new HartreeFock(context.hamiltonian(), context.team()).solve(type);
        MeanField meanField = solution.meanField();
        if (!solution.stable()) {
            context.warn("the mean field did not converge to a minimum; its energy is an upper bound, and it can still"
                    + " start a wavefunction. Go on if the optimisation converges, or else try another type");
        }
        if (type == MeanField.Type.GHF) {
            meanField = aligned(meanField, context);
        }
        context.setMeanField(meanField);
        context.result("energy", meanField.energy());
        context.result("converged", solution.stable());
        context.info(String.format(Locale.ROOT, "%s energy %.8f", type, meanField.energy()));
        SpinReport.STATE.show(context, SpinVector.square(meanField.orbitals()), 0);
        context.write(
                FILE,
                Bundle.EMPTY
                        .with("format", 1L)
                        .with("energy", meanField.energy())
                        .with("spin_orbitals", meanField.orbitals()));
    }

    @Override
    public void restore(StepContext context) {
        Bundle saved = context.read(FILE);
        context.setMeanField(new MeanField(type, saved.real("energy"), saved.get("spin_orbitals")));
    }

    /** GHF fixes only the total of the electrons, but the wavefunction is projected on the two counts. */
    private static MeanField aligned(MeanField meanField, StepContext context) {
        Electrons electrons = context.hamiltonian().electrons();
        double wanted = 0.5 * (electrons.up() - electrons.down());
        SpinVector spin = SpinVector.of(meanField.orbitals());
        if (spin.length() < Math.abs(wanted) - 0.5) {
            context.warn("the GHF solution has less spin than " + electrons.up() + " + " + electrons.down()
                    + " electrons need, so it is a poor start for them; use 'mean_field: {type: uhf}'");
        }
        return new MeanField(meanField.type(), meanField.energy(), spin.turn(meanField.orbitals(), wanted));
    }
}
