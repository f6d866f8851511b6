package org.sjmf.plugins.wavefunction;

import java.util.Objects;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Plan;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Backflow;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.montecarlo.estimation.SamplingCost;

/** The expected size of a new state, which sets the costs of the steps after it. */
final class StateCost {
    private static final String REFERENCE = "reference parameters";
    private static final String FOLLOWS = "there is an earlier state";
    private static final String PAIRING = "reference is paired";
    private static final String COLLINEAR = "reference is collinear";
    private static final String CELLS = "cells of the tied reference";
    /** A further term shares the moves and the Jastrow with the first, and on the tables a vector with others. */
    private static final double TERM = 0.6;

    private static final double GROUPED_TERM = 0.25;

    private static final double PFAFFIAN = 1.4;
    /** A part that is asked for each ratio misses the vector kernels. */
    private static final double OFF_THE_TABLES = 5;

    private static final double POINT_GROUP = 4;

    private final WavefunctionStep step;
    private final Plan plan;
    private final SystemCost system;

    private StateCost(WavefunctionStep step, Plan plan, SystemCost system) {
        this.step = step;
        this.plan = plan;
        this.system = system;
    }

    /** Refuses a symmetry that the system is already known to lack. */
    static void tell(Plan plan, WavefunctionStep step) {
        SystemCost.of(plan).ifPresent(system -> new StateCost(step, plan, system).tell());
    }

    private void tell() {
        boolean follows = plan.note(FOLLOWS).isPresent();
        plan.note(FOLLOWS, 1);
        int m = system.orbitals();
        Electrons electrons = system.electrons();
        noteType();
        Backflow backflow = step.backflow();
        if (backflow != null
                && plan.note(PAIRING).orElse(0) > 0
                && !backflow.takesPairs(plan.note(COLLINEAR).orElse(0) > 0)) {
            throw new InputException(
                    "this backflow needs a determinant, which a state of pairs is not; use the type ghf"
                            + (backflow.takesPairs(true) ? " or ubcs" : ""));
        }
        int references = Objects.requireNonNullElse(step.references(), 1);
        double particles = electrons.orHoles(m);
        double reference = backflow == null
                ? plan.note(REFERENCE).orElse(2.0 * m * electrons.total())
                : backflow.parameters(m, electrons);
        Tie tie = step.tie();
        double keptCells = step.keep() ? plan.note(CELLS).orElse(1) : 1;
        double cells = tie == null ? keptCells : cells(tie);
        double referenceCells = backflow == null && (tie == null || tie.references()) ? cells : 1;
        plan.note(CELLS, referenceCells);
        double operations = operations();
        double parameters = references * (Boolean.FALSE.equals(step.complex()) ? 1 : 2) * reference / referenceCells
                + jastrow() / Math.max(operations, cells);
        boolean translated = step.symmetry() != null && step.symmetry().translations();
        double terms = references * operations / (translated ? referenceCells : 1) * spinPoints(particles);
        double term = backflow == null && isOnTables() ? GROUPED_TERM : TERM;
        double work = (1 + term * (terms - 1)) * ratioCost() * (backflow == null ? 1 : backflow.slowdown(m, electrons));
        if (step.keep()) {
            SamplingCost kept = SamplingCost.of(plan).orElseThrow();
            parameters = Math.max(parameters, kept.parameters() * keptCells / referenceCells);
            work = Math.max(work, kept.work());
        }
        boolean counted = (step.type() instanceof FormAnsatz || (step.type() == null && !follows))
                && step.load() == null
                && !step.keep()
                && tie == null;
        SamplingCost.describe(plan, parameters, counted, work);
        if (!step.keep() || terms > 1) {
            SamplingCost.describeTerms(plan, terms);
        }
        system.tell(
                plan,
                SystemCost.roughly(parameters, "parameters")
                        + (terms > 1 ? ", " + SystemCost.roughly(terms, "terms") : ""),
                32 * terms * reference,
                0.1 + 1e-4 * terms * m * m);
    }

    /** A step that names no type and has no other source keeps the type of the one before. */
    private void noteType() {
        int m = system.orbitals();
        Order order = step.start();
        if (step.type() instanceof FormAnsatz type) {
            Form form = type.form(m, system.electrons());
            noteType(
                    form.matrix().parameters(),
                    form.kind() == Form.Kind.PFAFFIAN,
                    type.meanField() != MeanField.Type.GHF);
        } else if (step.type() == null && order != null && order.isPaired()) {
            noteType((double) m * m, true, true);
        } else if (step.type() != null || order != null || step.load() != null || step.fromPreviousPoint()) {
            noteType(2.0 * m * system.electrons().total(), false, false);
        }
    }

    private void noteType(double parameters, boolean paired, boolean collinear) {
        plan.note(REFERENCE, parameters);
        plan.note(PAIRING, paired ? 1 : 0);
        plan.note(COLLINEAR, collinear ? 1 : 0);
    }

    /** How often the parameters repeat. It refuses a cell that does not tile the lattice. */
    private double cells(Tie tie) {
        return plan.hamiltonian().map(tie::cells).orElse(1);
    }

    private double jastrow() {
        double m = system.orbitals();
        return switch (Objects.requireNonNullElse(step.jastrow(), Jastrow.Kind.FULL)) {
            case NONE -> 0;
            case CHARGE -> m * (m + 1) / 2;
            case FULL -> m * (2 * m + 1);
        };
    }

    private double ratioCost() {
        return (plan.note(PAIRING).orElse(0) > 0 ? PFAFFIAN : 1) * (isOnTables() ? 1 : OFF_THE_TABLES);
    }

    private boolean isOnTables() {
        return (step.type() == null || step.type() instanceof FormAnsatz)
                && (step.factors() == null || step.factors().isEmpty());
    }

    private double spinPoints(double particles) {
        SpinProjection spin = step.spinProjection();
        if (spin == null) {
            return 1;
        }
        double betas = spin.betas() > 0 ? spin.betas() : particles / 4 + 1;
        double gammas = spin.gammas() > 0 ? spin.gammas() : particles / 2 + 1;
        return plan.note(COLLINEAR).orElse(0) > 0 ? betas : betas * gammas;
    }

    private double operations() {
        Symmetry symmetry = step.symmetry();
        if (symmetry == null) {
            return 1;
        }
        if (symmetry.spinFlip() && system.electrons().up() != system.electrons().down()) {
            throw new InputException("symmetry: spin_flip needs as many up as down electrons");
        }
        if (symmetry.translations() && lacksTranslations()) {
            throw new InputException("symmetry: translations need a periodic or antiperiodic lattice; leave that option"
                    + " out, or give generators");
        }
        return (symmetry.translations() ? translations() : 1)
                * (symmetry.pointGroup() ? POINT_GROUP : 1)
                * (symmetry.spinFlip() ? 2 : 1)
                * (1 + symmetry.generators().size());
    }

    private double translations() {
        return plan.hamiltonian()
                .map(known -> SymmetryGroup.generatedBy(known.orbitals(), Symmetries.translations(known))
                        .order())
                .orElse(system.orbitals());
    }

    private boolean lacksTranslations() {
        return plan.has(Plan.Item.ATOMIC_ORBITALS)
                || plan.hamiltonian()
                        .filter(known -> Symmetries.translations(known).isEmpty())
                        .isPresent();
    }
}
