package org.sjmf.hamiltonian;

import java.util.List;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.FourfoldIntegrals;
import org.sjmf.api.system.Hamiltonian;

/** What the steps that define a system have in common. */
public final class SystemSteps {
    public static final String HARTREE = "Eh";

    private SystemSteps() {}

    /** The option {@code electrons}. */
    public static Electrons electrons(List<Integer> counts) {
        if (counts.size() != 2) {
            throw new InputException("'electrons' takes two numbers, [up, down], but got " + counts);
        }
        return new Electrons(counts.get(0), counts.get(1));
    }

    public static void provide(Plan plan, Hamiltonian hamiltonian) {
        plan.provide(Plan.Item.HAMILTONIAN);
        plan.size(new Plan.Size(hamiltonian.orbitals(), hamiltonian.electrons()));
        plan.hamiltonian(hamiltonian);
        SystemCost.tellStart(plan, 0.1, 1e-6);
        if (AtomicOrbitals.areIn(hamiltonian.annotations())) {
            plan.provide(Plan.Item.ATOMIC_ORBITALS);
        }
        if (hamiltonian.fourfold().isPresent()) {
            plan.provide(Plan.Item.FOURFOLD_INTEGRALS);
        }
    }

    /** For a step that needs a Hamiltonian with eight-fold symmetry. */
    public static void requireEightfold(Plan plan) {
        plan.require(Plan.Item.HAMILTONIAN);
        if (plan.has(Plan.Item.FOURFOLD_INTEGRALS)) {
            throw new InputException(FourfoldIntegrals.REFUSAL);
        }
    }

    /** Makes the Hamiltonian current, and reports what it is, the unit of its energies, and its size. */
    public static void start(StepContext context, Hamiltonian hamiltonian, String system, String unit) {
        context.result("system", system);
        context.result("unit", unit);
        Electrons electrons = hamiltonian.electrons();
        context.setHamiltonian(hamiltonian);
        context.result("orbitals", hamiltonian.orbitals());
        context.result("electrons", List.of(electrons.up(), electrons.down()));
        context.info(hamiltonian.orbitals() + " orbitals, " + electrons.up() + " + " + electrons.down() + " electrons, "
                + hamiltonian
                        .fourfold()
                        .map(integrals -> integrals.count() + " two-body integrals with four-fold symmetry")
                        .orElseGet(() -> hamiltonian.twoBody().count() + " two-body integrals"));
    }
}
