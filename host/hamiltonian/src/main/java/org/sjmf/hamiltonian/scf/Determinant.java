package org.sjmf.hamiltonian.scf;

import java.util.Arrays;
import org.sjmf.linalg.Matrices;

/** A trial solution, with its energy and Fock matrices. Immutable. */
final class Determinant {
    private static final double ROUND_OFF = 1e-15;

    private final Model model;
    private final double[][][] orbitals;
    private final double[][][] fock;
    private final double energy;

    /** Takes an orthogonal matrix for each set, with an orbital in each row. */
    Determinant(Model model, double[][][] orbitals) {
        this.model = model;
        this.orbitals = orbitals;
        double[][][] densities = new double[model.channels()][][];
        Arrays.setAll(densities, this::density);
        fock = model.fock(densities);
        energy = model.energy(densities, fock);
    }

    /** The same state in other orbitals, which needs no new Fock matrices. */
    private Determinant(Determinant same, double[][][] orbitals) {
        model = same.model;
        this.orbitals = orbitals;
        fock = same.fock;
        energy = same.energy;
    }

    /** Fills the lowest eigenvectors of one matrix for each set. */
    static Determinant aufbau(Model model, double[][][] fock) {
        double[][][] orbitals = new double[model.sets()][][];
        Arrays.setAll(orbitals, set -> Matrices.eigen(fock[set]).vectors());
        return new Determinant(model, orbitals);
    }

    Model model() {
        return model;
    }

    double energy() {
        return energy;
    }

    double[][] orbitals(int set) {
        return orbitals[set];
    }

    /** Each channel's Fock matrix in its own orbitals. */
    double[][][] orbitalFock() {
        double[][][] own = new double[model.channels()][][];
        Arrays.setAll(own, c -> {
            // On a lattice the Fock matrix is sparse, which counts only for a left factor.
            double[][] rows = orbitals[model.setOf(c)];
            return Matrices.multiply(rows, Matrices.multiply(fock[c], Matrices.transpose(rows)));
        });
        return own;
    }

    /** The same state in orbitals that diagonalise the Fock matrix among those of equal occupation. */
    Determinant canonical() {
        double[][][] own = orbitalFock();
        double[][][] turned = new double[model.sets()][model.size()][];
        for (int set = 0; set < model.sets(); set++) {
            int last = set + model.channels() - model.sets();
            int[] bounds = {0, model.occupied(set), model.occupied(last), model.size()};
            Arrays.sort(bounds);
            for (int b = 0; b < 3; b++) {
                int from = bounds[b];
                int count = bounds[b + 1] - from;
                if (count > 0) {
                    double[][] block = new double[count][count];
                    for (int p = 0; p < count; p++) {
                        for (int q = 0; q < count; q++) {
                            block[p][q] = own[set][from + p][from + q] + own[last][from + p][from + q];
                        }
                    }
                    double[][] old = Arrays.copyOfRange(orbitals[set], from, from + count);
                    System.arraycopy(
                            Matrices.multiply(Matrices.eigen(block).vectors(), old), 0, turned[set], from, count);
                }
            }
        }
        return new Determinant(this, turned);
    }

    /** The orbitals C exp(kappa), for an antisymmetric kappa of modest norm in each set. */
    Determinant rotated(double[][][] kappa) {
        double[][][] turned = new double[model.sets()][][];
        for (int set = 0; set < model.sets(); set++) {
            double[][] term = orbitals[set];
            turned[set] = Matrices.copy(term);
            for (int k = 1; Matrices.dot(term, term) > ROUND_OFF * ROUND_OFF; k++) {
                term = Matrices.multiply(kappa[set], term);
                for (double[] row : term) {
                    Matrices.scale(row, -1.0 / k);
                }
                Matrices.add(turned[set], 1, term);
            }
        }
        return new Determinant(model, turned);
    }

    private double[][] density(int channel) {
        double[][] filled = Arrays.copyOf(orbitals[model.setOf(channel)], model.occupied(channel));
        return filled.length == 0
                ? new double[model.size()][model.size()]
                : Matrices.multiply(Matrices.transpose(filled), filled);
    }
}
