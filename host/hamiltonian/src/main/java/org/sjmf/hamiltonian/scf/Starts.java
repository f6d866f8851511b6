package org.sjmf.hamiltonian.scf;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.linalg.Matrices;

/** First determinants, from which descents begin. */
final class Starts {
    private Starts() {}

    /** From the field of electrons spread evenly, which is the same in any orbitals and leaves atoms nearly neutral. */
    static Determinant uniform(Model model, Hamiltonian hamiltonian) {
        return polarised(model, hamiltonian, new int[hamiltonian.orbitals()]);
    }

    /** From the field of an antiferromagnet. */
    static Determinant staggered(Model model, Hamiltonian hamiltonian) {
        return polarised(model, hamiltonian, sublattices(hamiltonian));
    }

    /** Turns a determinant's orbitals far, and most of all those near the Fermi level. */
    static Determinant shaken(Determinant determinant, SplittableRandom random) {
        OrbitalHessian expansion = new OrbitalHessian(determinant);
        double[] gaps = expansion.diagonal();
        double least = Arrays.stream(gaps).map(Math::abs).min().orElse(0);
        double[] step = Arrays.stream(gaps)
                .map(gap -> (random.nextDouble() - 0.5) / (Math.abs(gap) + least + 0.1))
                .toArray();
        int electrons = determinant.model().occupied(0);
        Matrices.scale(step, (0.3 + random.nextDouble()) * Math.sqrt(electrons) / Matrices.norm(step));
        return expansion.moved(step);
    }

    /** A UHF determinant as a GHF one. */
    static Determinant generalised(Model general, Determinant unrestricted) {
        int m = unrestricted.model().size();
        double[][] orbitals = new double[2 * m][2 * m];
        int filled = 0;
        int empty = general.occupied(0);
        for (int spin = 0; spin < 2; spin++) {
            for (int k = 0; k < m; k++) {
                int row = k < unrestricted.model().occupied(spin) ? filled++ : empty++;
                System.arraycopy(unrestricted.orbitals(spin)[k], 0, orbitals[row], spin * m, m);
            }
        }
        return new Determinant(general, new double[][][] {orbitals});
    }

    private static Determinant polarised(Model model, Hamiltonian hamiltonian, int[] signs) {
        int m = hamiltonian.orbitals();
        double filling = hamiltonian.electrons().total() / (2.0 * m);
        double moment = 0.7 * Math.min(filling, 1 - filling);
        double[][][] densities = new double[2][m][m];
        for (int p = 0; p < m; p++) {
            densities[0][p][p] = filling + signs[p] * moment;
            densities[1][p][p] = filling - signs[p] * moment;
        }
        return Determinant.aufbau(model, model.fock(densities));
    }

    /** Signs that alternate along the spanning tree of the strongest hoppings. */
    private static int[] sublattices(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        int[] signs = new int[m];
        int[] parent = new int[m];
        double[] strength = new double[m];
        int latest = 0;
        signs[0] = 1;
        for (int placed = 1; placed < m; placed++) {
            int next = -1;
            for (int p = 0; p < m; p++) {
                if (signs[p] == 0) {
                    if (Math.abs(hamiltonian.oneBody(latest, p)) > strength[p]) {
                        strength[p] = Math.abs(hamiltonian.oneBody(latest, p));
                        parent[p] = latest;
                    }
                    next = next < 0 || strength[p] > strength[next] ? p : next;
                }
            }
            signs[next] = -signs[parent[next]];
            latest = next;
        }
        return signs;
    }
}
