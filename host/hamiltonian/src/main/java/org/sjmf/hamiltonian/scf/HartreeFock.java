package org.sjmf.hamiltonian.scf;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.platform.machine.Memory;

/** Finds stable real RHF (ROHF for open shells), UHF and GHF solutions. The same input gives the same bits. */
public final class HartreeFock {
    /** Further starts are tried while they cost less than so many operations for each Fock matrix, in all. */
    private static final double SEARCH_BUDGET = 2e6;

    private static final int MAX_EXTRA_STARTS = 16;

    /** The search ends early once so many further starts have led back to the lowest solution. */
    private static final int CONFIRMATIONS = 2;

    /** A later solution replaces an earlier one only if it is lower by more than the convergence error. */
    private static final double DISTINCT = 1e-8;

    /** The matrices of a set that DIIS and the Hessian hold at once. */
    private static final double MATRICES = 48;

    /** A solution, and whether it converged to a minimum. */
    public record Solution(MeanField meanField, boolean stable) {}

    private final Hamiltonian hamiltonian;
    private final Team team;

    public HartreeFock(Hamiltonian hamiltonian, Team team) {
        this.hamiltonian = hamiltonian;
        this.team = team;
    }

    /** Throws an {@code InputException} if the search cannot fit in memory. */
    public static void requireMemory(int orbitals, MeanField.Type type) {
        double blocks = type == MeanField.Type.GHF ? 4 : 2;
        Memory.require(8 * MATRICES * blocks * orbitals * orbitals, "the mean field of " + orbitals + " orbitals");
    }

    public Solution solve(MeanField.Type type) {
        requireMemory(hamiltonian.orbitals(), type);
        NewtonDescent.Outcome best = search(new Model(hamiltonian, type, team));
        Determinant determinant = best.determinant();
        return new Solution(new MeanField(type, determinant.energy(), occupied(determinant)), best.stable());
    }

    /** All the orbitals, in rows, of a restricted solution that is found quickly and need not be stable. */
    public double[][] restrictedOrbitals() {
        Model model = new Model(hamiltonian, MeanField.Type.RHF, team);
        return Diis.improve(Starts.uniform(model, hamiltonian)).canonical().orbitals(0);
    }

    private NewtonDescent.Outcome search(Model model) {
        MeanField.Type type = model.type();
        double cost = hamiltonian.twoBody().count() + Math.pow(model.size(), 3);
        int extra = (int) Math.min(MAX_EXTRA_STARTS, SEARCH_BUDGET / cost);
        List<Determinant> starts = new ArrayList<>();
        if (type == MeanField.Type.GHF) {
            starts.add(Starts.generalised(
                    model, search(model.as(MeanField.Type.UHF)).determinant()));
        } else if (type == MeanField.Type.RHF || extra > 0) {
            starts.add(Diis.improve(Starts.uniform(model, hamiltonian)));
        }
        if (type == MeanField.Type.UHF) {
            starts.add(Diis.improve(Starts.staggered(model, hamiltonian)));
        }
        NewtonDescent.Outcome best = NewtonDescent.from(starts.get(0));
        SplittableRandom random = new SplittableRandom(0);
        int confirmed = 0;
        for (int k = 1; k < starts.size() + extra && confirmed < CONFIRMATIONS; k++) {
            Determinant start = k < starts.size() ? starts.get(k) : Starts.shaken(best.determinant(), random);
            NewtonDescent.Outcome outcome = NewtonDescent.from(start);
            double change = outcome.determinant().energy() - best.determinant().energy();
            if (change < -DISTINCT) {
                best = outcome;
                confirmed = 0;
            } else if (change < DISTINCT) {
                confirmed++;
            }
        }
        return best;
    }

    private NdArray occupied(Determinant determinant) {
        Model model = determinant.model();
        int m = hamiltonian.orbitals();
        int electrons = hamiltonian.electrons().total();
        double[] values = new double[2 * m * electrons];
        int column = 0;
        for (int c = 0; c < model.channels(); c++) {
            for (int k = 0; k < model.occupied(c); k++) {
                double[] orbital = determinant.orbitals(model.setOf(c))[k];
                for (int p = 0; p < orbital.length; p++) {
                    values[(c * m + p) * electrons + column] = orbital[p];
                }
                column++;
            }
        }
        return NdArray.real(values, 2 * m, electrons);
    }
}
