package org.sjmf.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.sjmf.api.CalculationException;

/**
 * Real matrices as arrays of rows, for work on orbitals. Loops over whole rows are the ones that the JIT compiler turns
 * into vector code, and products skip the zeros of their left factor, which is often sparse here.
 */
public final class Matrices {
    /** A vector with less of its squared norm outside some others points wherever rounding sends it. */
    private static final double DEPENDENT = 1e-10;

    /** Eigenvalues in ascending order, with an eigenvector in each row. */
    public record Eigen(double[] values, double[][] vectors) {}

    private Matrices() {}

    public static double[][] identity(int n) {
        double[][] unit = new double[n][n];
        for (int i = 0; i < n; i++) {
            unit[i][i] = 1;
        }
        return unit;
    }

    public static double[][] fromFlat(double[] values, int rows) {
        int columns = values.length / rows;
        double[][] a = new double[rows][];
        Arrays.setAll(a, i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns));
        return a;
    }

    public static double[] flat(double[][] a) {
        double[] values = new double[a.length * a[0].length];
        for (int i = 0; i < a.length; i++) {
            System.arraycopy(a[i], 0, values, i * a[i].length, a[i].length);
        }
        return values;
    }

    public static double[][] copy(double[][] a) {
        return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    }

    public static double[][] transpose(double[][] a) {
        double[][] t = new double[a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < t.length; j++) {
                t[j][i] = a[i][j];
            }
        }
        return t;
    }

    public static double[][] multiply(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++) {
            addCombination(product[i], product[i].length, a[i], b, b.length);
        }
        return product;
    }

    /** T S T' for a symmetric S: that matrix in the basis of the rows of T. */
    public static double[][] transform(double[][] t, double[][] symmetric) {
        return multiply(t, transpose(multiply(t, symmetric)));
    }

    /** Adds the sum of {@code weights[k] * rows[k]}, k &lt; count, to the first values of {@code sum}. */
    public static void addCombination(double[] sum, int length, double[] weights, double[][] rows, int count) {
        int k = 0;
        while (k < count) {
            if (weights[k] == 0) {
                k++;
            } else if (k + 4 <= count && weights[k + 1] != 0) {
                addFour(sum, length, weights, rows, k);
                k += 4;
            } else {
                add(sum, length, weights[k], rows[k]);
                k++;
            }
        }
    }

    /** y += a x. */
    public static void add(double[] y, double a, double[] x) {
        add(y, y.length, a, x);
    }

    /** Y += a X. */
    public static void add(double[][] y, double a, double[][] x) {
        for (int i = 0; i < y.length; i++) {
            add(y[i], a, x[i]);
        }
    }

    public static void scale(double[] x, double factor) {
        for (int j = 0; j < x.length; j++) {
            x[j] *= factor;
        }
    }

    public static double dot(double[] x, double[] y) {
        // Separate sums need not wait for each other.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = 0;
        for (; j + 4 <= x.length; j += 4) {
            s0 += x[j] * y[j];
            s1 += x[j + 1] * y[j + 1];
            s2 += x[j + 2] * y[j + 2];
            s3 += x[j + 3] * y[j + 3];
        }
        for (; j < x.length; j++) {
            s0 += x[j] * y[j];
        }
        return s0 + s1 + s2 + s3;
    }

    /** The sum of the products of corresponding elements. */
    public static double dot(double[][] x, double[][] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += dot(x[i], y[i]);
        }
        return sum;
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    public static Eigen eigen(double[][] symmetric) {
        int n = symmetric.length;
        SymmetricQRAlgorithmDecomposition_DDRM solver = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        // Finding the values first fails on some highly degenerate matrices.
        solver.setComputeVectorsWithValues(true);
        if (!solver.decompose(new DMatrixRMaj(symmetric))) {
            throw new CalculationException("a diagonalisation failed; check the integrals for huge values");
        }
        int[] order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> solver.getEigenvalue(k).real))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Eigen(
                Arrays.stream(order)
                        .mapToDouble(k -> solver.getEigenvalue(k).real)
                        .toArray(),
                Arrays.stream(order)
                        .mapToObj(k -> solver.getEigenVector(k).data)
                        .toArray(double[][]::new));
    }

    /** The orthonormal rows nearest to these independent ones: Löwdin's (A A')^(-1/2) A. */
    public static double[][] orthonormalise(double[][] a) {
        Eigen overlap = eigen(multiply(a, transpose(a)));
        double[][] scaled = multiply(overlap.vectors(), a);
        for (int k = 0; k < a.length; k++) {
            scale(scaled[k], 1 / Math.sqrt(overlap.values()[k]));
        }
        return multiply(transpose(overlap.vectors()), scaled);
    }

    /** Orthonormal combinations of vectors with these overlaps, each of the vectors up to its own. One that adds nothing has no row. */
    public static double[][] gramSchmidt(double[][] overlap) {
        int n = overlap.length;
        double[][] basis = identity(n);
        for (int k = 0; k < n; k++) {
            double[] image = multiply(new double[][] {basis[k]}, overlap)[0];
            double norm = dot(image, basis[k]);
            double scale =
                    norm > DEPENDENT * Math.max(overlap[k][k], DEPENDENT * overlap[0][0]) ? 1 / Math.sqrt(norm) : 0;
            scale(basis[k], scale);
            for (int l = k + 1; l < n; l++) {
                add(basis[l], -scale * dot(image, basis[l]), basis[k]);
            }
        }
        return IntStream.range(0, n)
                .filter(k -> basis[k][k] != 0)
                .mapToObj(k -> basis[k])
                .toArray(double[][]::new);
    }

    private static void add(double[] y, int length, double a, double[] x) {
        for (int j = 0; j < length; j++) {
            y[j] += a * x[j];
        }
    }

    private static void addFour(double[] sum, int length, double[] weights, double[][] rows, int k) {
        double w0 = weights[k];
        double w1 = weights[k + 1];
        double w2 = weights[k + 2];
        double w3 = weights[k + 3];
        double[] x0 = rows[k];
        double[] x1 = rows[k + 1];
        double[] x2 = rows[k + 2];
        double[] x3 = rows[k + 3];
        for (int j = 0; j < length; j++) {
            sum[j] += w0 * x0[j] + w1 * x1[j] + w2 * x2[j] + w3 * x3[j];
        }
    }
}
