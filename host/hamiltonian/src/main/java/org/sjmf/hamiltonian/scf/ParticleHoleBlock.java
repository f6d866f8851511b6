package org.sjmf.hamiltonian.scf;

import java.util.Arrays;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/**
 * The Hessian's product for a set of orbitals with one occupation, whose angles are a matrix X[empty, occupied]:
 * H X = 2 (G + F X - X F). It takes a third of the work of whole matrices.
 */
final class ParticleHoleBlock {
    private final double[][] empty;
    private final double[][] occupiedColumns;
    private final double[][] emptyFock;
    private final double[][] occupiedFock;

    /** Takes the orbitals in rows, and the Fock matrix in their basis. */
    ParticleHoleBlock(double[][] orbitals, double[][] fock, int occupied) {
        empty = Arrays.copyOfRange(orbitals, occupied, orbitals.length);
        occupiedColumns = Matrices.transpose(Arrays.copyOf(orbitals, occupied));
        emptyFock = square(fock, occupied, orbitals.length);
        occupiedFock = square(fock, 0, occupied);
    }

    int size() {
        return emptyFock.length * occupiedFock.length;
    }

    double[][] angles(double[] step, int from) {
        return Matrices.fromFlat(Arrays.copyOfRange(step, from, from + size()), empty.length);
    }

    double[][] densityChange(double[][] angles) {
        double[][] change = Matrices.multiply(occupiedColumns, Matrices.multiply(Matrices.transpose(angles), empty));
        for (int p = 0; p < change.length; p++) {
            for (int q = 0; q <= p; q++) {
                change[p][q] += change[q][p];
                change[q][p] = change[p][q];
            }
        }
        return change;
    }

    /** The field is that of the change of density. */
    void writeImage(double[][] angles, double[][] field, double[] image, int from) {
        double[][] sum = Matrices.multiply(empty, Matrices.multiply(field, occupiedColumns));
        Matrices.add(sum, 1, Matrices.multiply(emptyFock, angles));
        Matrices.add(sum, -1, Matrices.multiply(angles, occupiedFock));
        System.arraycopy(Vectors.times(2, Matrices.flat(sum)), 0, image, from, size());
    }

    private static double[][] square(double[][] matrix, int from, int to) {
        return Arrays.stream(matrix, from, to)
                .map(row -> Arrays.copyOfRange(row, from, to))
                .toArray(double[][]::new);
    }
}
