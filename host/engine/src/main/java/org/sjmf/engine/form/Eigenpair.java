package org.sjmf.engine.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.linalg.Matrices;

/** An eigenvalue of a Hermitian matrix, with its vector as real and imaginary parts in turn. */
final class Eigenpair {
    final double value;
    final double[] vector;

    Eigenpair(double value, double[] vector) {
        this.value = value;
        this.vector = vector;
    }

    /** All of them, the largest first. A real matrix has real vectors. */
    static List<Eigenpair> of(ZMatrixRMaj hermitian) {
        int n = hermitian.numRows;
        // As a real matrix of twice the size, a complex one has each eigenvalue twice: for v and for i v.
        int parts = ComplexMatrices.hasImaginaryPart(hermitian.data) ? 2 : 1;
        double[][] real = new double[parts * n][parts * n];
        for (int p = 0; p < real.length; p++) {
            for (int q = 0; q < real.length; q++) {
                int at = hermitian.getIndex(p / parts, q / parts);
                real[p][q] =
                        p % parts == q % parts ? hermitian.data[at] : (p % parts - q % parts) * hermitian.data[at + 1];
            }
        }
        Matrices.Eigen eigen = Matrices.eigen(real);
        List<Eigenpair> found = new ArrayList<>();
        List<double[]> spanned = new ArrayList<>();
        for (int k = real.length - 1; k >= 0 && found.size() < n; k--) {
            double[] vector = new double[2 * n];
            for (int p = 0; p < real.length; p++) {
                vector[2 / parts * p] = eigen.vectors()[k][p];
            }
            spanned.forEach(known -> Matrices.add(vector, -Matrices.dot(known, vector), known));
            double length = Matrices.norm(vector);
            if (length * length > 0.5 / n) {
                Matrices.scale(vector, 1 / length);
                found.add(new Eigenpair(eigen.values()[k], vector));
                if (parts == 2) {
                    spanned.addAll(List.of(vector, ComplexMatrices.times(1, Math.PI / 2, vector)));
                }
            }
        }
        return found;
    }

    /** The sum over these of weight(value) v v^+, for weights that are not negative. */
    static ZMatrixRMaj sum(List<Eigenpair> pairs, int size, DoubleUnaryOperator weight) {
        ZMatrixRMaj columns = new ZMatrixRMaj(size, pairs.size());
        for (int k = 0; k < pairs.size(); k++) {
            pairs.get(k).write(Math.sqrt(weight.applyAsDouble(pairs.get(k).value)), columns, k);
        }
        return ComplexMatrices.gram(columns);
    }

    /** Makes a multiple of the vector the start of a column. */
    void write(double factor, ZMatrixRMaj matrix, int column) {
        for (int p = 0; p < vector.length / 2; p++) {
            matrix.set(p, column, factor * vector[2 * p], factor * vector[2 * p + 1]);
        }
    }
}
