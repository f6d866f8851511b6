package org.sjmf.plugins.fci;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.hamiltonian.fci.FciMatrix;
import org.sjmf.hamiltonian.scf.HartreeFock;
import org.sjmf.linalg.Davidson;
import org.sjmf.platform.machine.Memory;

/** Finds the lowest eigenvalue among all determinants with the Hamiltonian's electron counts. */
@Extension
@Info(
        name = "fci",
        summary = "Finds the exact lowest energy, of any spin and symmetry, of a small system.",
        example = "fci")
public record FciStep() implements Step {
    private static final double RESIDUAL_TOLERANCE = 1e-6;
    private static final int MAX_ITERATIONS = 3000;
    private static final double MAX_DETERMINANTS = 2e9;
    private static final int LEAST_SUBSPACE = 4;
    private static final int BEST_SUBSPACE = 16;

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.HAMILTONIAN);
        SystemCost.of(plan).ifPresent(system -> tellCost(plan, system));
    }

    private static void tellCost(Plan plan, SystemCost system) {
        int m = system.orbitals();
        int subspace = subspace(m, system.electrons());
        double determinants = FciMatrix.size(m, system.electrons());
        // For each determinant, over all iterations: a lattice has few neighbours, but converges slowly.
        double seconds = system.isSparse() ? 2e-6 * m : 4e-9 * Math.pow(system.particleHolePairs(), 2);
        system.tell(
                plan,
                SystemCost.count(determinants, "determinants"),
                vectorBytes(determinants, subspace),
                0.2 + determinants * seconds / plan.threads());
    }

    @Override
    public void run(StepContext context) {
        Hamiltonian given = context.hamiltonian();
        // Ranks may differ in free memory, but must take the same number of iterations.
        Bundle mine = Bundle.EMPTY.with("subspace", subspace(given.orbitals(), given.electrons()));
        int subspace = context.team().gather(mine).stream()
                .mapToInt(theirs -> (int) theirs.integer("subspace"))
                .min()
                .orElseThrow();
        FciMatrix matrix = inSuitableOrbitals(given, context.team());
        double[] diagonal = matrix.diagonal();
        double[] start = context.restored()
                .map(saved -> saved.finite("vector", diagonal.length).real())
                .orElseGet(() -> start(diagonal));
        Davidson lowest = new Davidson(matrix::times, diagonal, start, subspace);
        int iterations = 0;
        while (lowest.residual() > RESIDUAL_TOLERANCE && iterations++ < MAX_ITERATIONS && lowest.step()) {
            double done = Math.log(lowest.residual()) / Math.log(RESIDUAL_TOLERANCE);
            context.progress(Math.max(0, Math.min(1, done)), given.coreEnergy() + lowest.value(), Double.NaN);
            context.checkpoint(() -> Bundle.EMPTY.with("vector", lowest.vector()));
        }
        double energy = given.coreEnergy() + lowest.value();
        boolean converged = lowest.residual() <= RESIDUAL_TOLERANCE;
        if (!converged) {
            context.warn(String.format(
                    Locale.ROOT,
                    "FCI stopped at a residual of %.1e; its energy is an upper bound. Nearly degenerate states can cause this: try other orbitals, with a localize step",
                    lowest.residual()));
        }
        context.result("energy", energy);
        context.result("determinants", diagonal.length);
        context.result("converged", converged);
        context.info(String.format(Locale.ROOT, "FCI energy %.9f from %,d determinants", energy, diagonal.length));
        SpinReport.STATE.show(context, matrix.spinSquare(lowest.vector()), 0);
    }

    @Override
    public void restore(StepContext context) {
        // Later steps take nothing from this one.
    }

    /** How many Davidson vectors fit in memory; an {@link InputException} if too few do. */
    private static int subspace(int orbitals, Electrons electrons) {
        double determinants = FciMatrix.size(orbitals, electrons);
        if (determinants > MAX_DETERMINANTS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "FCI would have %.2g determinants, past the limit of %.0g; remove the step, or use an active space",
                    determinants,
                    MAX_DETERMINANTS));
        }
        double tables = FciMatrix.bytes(orbitals, electrons);
        int subspace = BEST_SUBSPACE;
        while (subspace > LEAST_SUBSPACE && !Memory.fits(tables + vectorBytes(determinants, subspace))) {
            subspace -= 4;
        }
        Memory.require(
                tables + vectorBytes(determinants, subspace),
                String.format(Locale.ROOT, "FCI with %,.0f determinants", determinants));
        return subspace;
    }

    /** The subspace, its images, the copies made at a restart, and work space. */
    private static double vectorBytes(double determinants, int subspace) {
        return 8 * determinants * (2.25 * subspace + 11);
    }

    /**
     * Davidson's method is quick where H is nearly diagonal: in Hartree-Fock orbitals, unless bonds are stretched and
     * the given orbitals are local. The lowest diagonal element tells which. A lattice stays sparse in its own, and
     * Hartree-Fock needs eight-fold symmetry.
     */
    private static FciMatrix inSuitableOrbitals(Hamiltonian given, Team team) {
        FciMatrix own = new FciMatrix(given, team);
        if (given.fourfold().isPresent() || given.twoBody().count() <= (long) given.orbitals() * given.orbitals()) {
            return own;
        }
        double[][] orbitals = new HartreeFock(given, team).restrictedOrbitals();
        FciMatrix canonical = new FciMatrix(OrbitalRotation.apply(given, orbitals, team), team);
        return least(canonical.diagonal()) < least(own.diagonal()) ? canonical : own;
    }

    /** Random, so that it has a part in every symmetry, and largest on the determinants of low energy. */
    private static double[] start(double[] diagonal) {
        double least = least(diagonal);
        double width = 0.02 * (Arrays.stream(diagonal).average().orElseThrow() - least) + 1e-6;
        SplittableRandom random = new SplittableRandom(0);
        return Arrays.stream(diagonal)
                .map(energy -> (random.nextDouble() - 0.5) / Math.pow(1 + (energy - least) / width, 2))
                .toArray();
    }

    private static double least(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }
}
