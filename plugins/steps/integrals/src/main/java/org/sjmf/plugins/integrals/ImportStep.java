package org.sjmf.plugins.integrals;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.hamiltonian.SystemSteps;

/** Reads a Hamiltonian from a file. */
@Extension
@Info(
        name = "import",
        summary = "Reads a Hamiltonian from an FCIDUMP or a PySCF export.",
        example = "import: {file: n2.npz}")
public record ImportStep(
        @Option(help = "An FCIDUMP or a fort.55, plain or gzipped, or a file from sjmf.export.")
        Path file,

        @Option(help = "[up, down], in place of the file's electrons.", min = 0) @Nullable
        List<Integer> electrons)
        implements Step {
    public ImportStep {
        if (electrons != null) {
            SystemSteps.electrons(electrons);
        }
    }

    @Override
    public void check(Plan plan) {
        SystemSteps.provide(plan, IntegralFile.peek(file, counts()).hamiltonian());
    }

    @Override
    public void run(StepContext context) {
        IntegralFile content = IntegralFile.take(file, counts());
        content.warnings().forEach(context::warn);
        // Only a molecule's export is sure of its unit.
        String system = "The integrals in " + file.getFileName()
                + (AtomicOrbitals.areIn(content.hamiltonian().annotations()) ? "" : ", taken to be in hartree");
        SystemSteps.start(context, content.hamiltonian(), system, SystemSteps.HARTREE);
    }

    private @Nullable Electrons counts() {
        return electrons == null ? null : SystemSteps.electrons(electrons);
    }
}
