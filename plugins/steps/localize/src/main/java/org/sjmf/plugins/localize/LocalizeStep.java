package org.sjmf.plugins.localize;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.Option;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.hamiltonian.SystemSteps;
import org.sjmf.linalg.Matrices;

/** Turns the Hamiltonian, and the mean field if there is one, into local orbitals. */
@Extension
@Info(
        name = "localize",
        summary = "Changes to local orbitals, which the Jastrow factor and the screening need.",
        example = "localize: {method: sp_hybrid}")
public record LocalizeStep(
        @Option(help = "If left out: lowdin for a molecule's whole basis, and else edmiston_ruedenberg.") @Nullable
        Method method)
        implements Step {
    private static final String FILE = "rotation.npz";
    /** The new orbitals, as rows, in those that the step found. */
    private static final String STEP = "step";

    /** The ways to find local orbitals. */
    public enum Method {
        LOWDIN,
        SP_HYBRID,
        EDMISTON_RUEDENBERG
    }

    @Override
    public void check(Plan plan) {
        SystemSteps.requireEightfold(plan);
        if (method != null && method != Method.EDMISTON_RUEDENBERG && !plan.has(Plan.Item.ATOMIC_ORBITALS)) {
            throw noAtomicOrbitals();
        }
        Optional<Plan.Size> size = plan.size();
        Optional<Hamiltonian> known = plan.hamiltonian();
        Plan.Item[] kept = Arrays.stream(Plan.Item.values())
                .filter(item -> item != Plan.Item.WAVEFUNCTION && plan.has(item))
                .toArray(Plan.Item[]::new);
        Arrays.stream(kept).forEach(plan::provide);
        size.ifPresent(plan::size);
        known.ifPresent(plan::hamiltonian);
        // A rotation passes through a square of orbital pairs, and its work grows as M^5.
        SystemCost.of(plan)
                .ifPresent(system -> system.tell(
                        plan,
                        SystemCost.count(system.orbitals(), "orbitals"),
                        36 * system.integrals(),
                        0.1 + 1e-7 * system.integrals() * system.orbitals() / plan.threads()));
    }

    @Override
    public void run(StepContext context) {
        Hamiltonian before = context.hamiltonian();
        Optional<AtomicOrbitals> basis = basisOf(before);
        boolean whole = basis.isPresent() && basis.get().count() == before.orbitals();
        Method chosen = method != null ? method : whole ? Method.LOWDIN : Method.EDMISTON_RUEDENBERG;
        double[][] orbitals = chosen == Method.EDMISTON_RUEDENBERG
                ? edmistonRuedenberg(before, basis, context.team())
                : AtomCentred.orbitals(
                        basis.orElseThrow(LocalizeStep::noAtomicOrbitals), before, chosen == Method.SP_HYBRID);
        Hamiltonian after = apply(orbitals, context);

        int m = after.orbitals();
        context.write(
                FILE,
                Bundle.EMPTY
                        .with("format", 1L)
                        .with(Hamiltonian.ROTATION, NdArray.real(Matrices.flat(OrbitalRotation.rotation(after)), m, m))
                        .with(STEP, NdArray.real(Matrices.flat(orbitals), m, m)));
        String name = chosen.name().toLowerCase(Locale.ROOT);
        context.result("method", name);
        context.info(name + " orbitals, " + after.twoBody().count() + " two-body integrals");
    }

    /** Localising again could give other orbitals among equally good ones, which no later result would fit. */
    @Override
    public void restore(StepContext context) {
        int m = context.hamiltonian().orbitals();
        apply(Matrices.fromFlat(context.read(FILE).finite(STEP, m, m).real(), m), context);
    }

    private static Hamiltonian apply(double[][] orbitals, StepContext context) {
        Optional<MeanField> meanField = context.meanField();
        Hamiltonian after = rotate(context.hamiltonian(), orbitals, basisOf(context.hamiltonian()), context.team());
        context.setHamiltonian(after);
        meanField.ifPresent(field -> context.setMeanField(OrbitalRotation.apply(field, orbitals)));
        return after;
    }

    private static Optional<AtomicOrbitals> basisOf(Hamiltonian hamiltonian) {
        return AtomicOrbitals.areIn(hamiltonian.annotations())
                ? Optional.of(new AtomicOrbitals(hamiltonian.annotations(), hamiltonian.orbitals()))
                : Optional.empty();
    }

    /** Starting from hybrids keeps the orbitals' order and signs alike along a scan, whatever the imported ones do. */
    private static double[][] edmistonRuedenberg(Hamiltonian hamiltonian, Optional<AtomicOrbitals> basis, Team team) {
        if (basis.isEmpty()) {
            return EdmistonRuedenberg.orbitals(hamiltonian.twoBody());
        }
        double[][] start = AtomCentred.orbitals(basis.get(), hamiltonian, true);
        Hamiltonian hybrid = OrbitalRotation.apply(hamiltonian, start, team);
        return Matrices.multiply(EdmistonRuedenberg.orbitals(hybrid.twoBody()), start);
    }

    private static Hamiltonian rotate(
            Hamiltonian before, double[][] orbitals, Optional<AtomicOrbitals> basis, Team team) {
        if (basis.isEmpty() && Arrays.deepEquals(orbitals, Matrices.identity(orbitals.length))) {
            return before;
        }
        Hamiltonian after = OrbitalRotation.apply(before, orbitals, team);
        return basis.map(atomic -> new Hamiltonian(
                        after.electrons(),
                        after.coreEnergy(),
                        after.oneBody(),
                        after.twoBody(),
                        after.annotations().with(Hamiltonian.POSITIONS, AtomCentred.positions(atomic, after))))
                .orElse(after);
    }

    private static InputException noAtomicOrbitals() {
        return new InputException("lowdin and sp_hybrid need atomic orbitals, which only sjmf.export and the pyscf step"
                + " give; use 'method: edmiston_ruedenberg'");
    }
}
