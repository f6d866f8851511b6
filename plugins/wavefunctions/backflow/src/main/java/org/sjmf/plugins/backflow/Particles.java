package org.sjmf.plugins.backflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.machine.Memory;

/**
 * The electrons or, if they are fewer, the holes. A determinant of the electrons is one of the holes in the orthogonal
 * complement of their orbitals, times the sign of the permutation that lists the electrons and then the holes.
 */
record Particles(int spinOrbitals, int count, boolean holes) {
    static Particles of(int orbitals, Electrons electrons) {
        int fewer = electrons.orHoles(orbitals);
        boolean holes = fewer > 0 && fewer < electrons.total();
        Particles particles = new Particles(2 * orbitals, holes ? fewer : electrons.total(), holes);
        // The parameters, their derivatives and the optimiser's vectors come to some dozens of copies.
        Memory.require(
                40.0 * 2 * Double.BYTES * 4 * orbitals * orbitals * particles.count,
                "backflow in " + orbitals + " orbitals");
        return particles;
    }

    /** The rows of the particles, in ascending order, for these ascending electrons. Returns the sign that goes with them. */
    int rows(int[] electrons, int[] rows) {
        if (!holes) {
            System.arraycopy(electrons, 0, rows, 0, count);
            return 1;
        }
        int crossings = 0;
        int e = 0;
        for (int p = 0; p < spinOrbitals; p++) {
            if (e < electrons.length && electrons[e] == p) {
                crossings += p - e++;
            } else {
                rows[p - e] = p;
            }
        }
        return crossings % 2 == 0 ? 1 : -1;
    }

    /** Orthogonal orbitals of one length for the particles, whose determinant is that of these electrons' orbitals. */
    NdArray orbitalsFor(NdArray electrons) {
        int n = electrons.shape()[1];
        List<double[]> basis = new ArrayList<>();
        double logNorm = 0;
        for (int k = 0; k < n; k++) {
            double[] column = new double[2 * spinOrbitals];
            for (int p = 0; p < spinOrbitals; p++) {
                column[p] = electrons.real()[p * n + k];
                column[spinOrbitals + p] = electrons.imaginary()[p * n + k];
            }
            logNorm += Math.log(append(basis, column));
        }
        if (!Double.isFinite(logNorm)) {
            throw new InputException("the orbitals of the determinant are not independent, so it is zero");
        }
        double[] phase = holes ? complete(basis) : new double[] {1, 0};
        double length = Math.exp(logNorm / count);
        double[] re = new double[spinOrbitals * count];
        double[] im = new double[re.length];
        for (int k = 0; k < count; k++) {
            double[] column = basis.get(holes ? n + k : k);
            double x = length * (k == 0 ? phase[0] : 1);
            double y = k == 0 ? length * phase[1] : 0;
            for (int p = 0; p < spinOrbitals; p++) {
                double imaginary = holes ? -column[spinOrbitals + p] : column[spinOrbitals + p];
                re[p * count + k] = x * column[p] - y * imaginary;
                im[p * count + k] = x * imaginary + y * column[p];
            }
        }
        return NdArray.complex(re, im, spinOrbitals, count);
    }

    /** Completes the basis with the unit vectors that it holds least of, and returns its determinant. */
    private double[] complete(List<double[]> basis) {
        while (basis.size() < spinOrbitals) {
            int emptiest = IntStream.range(0, spinOrbitals)
                    .boxed()
                    .min(Comparator.comparingDouble(p -> basis.stream()
                            .mapToDouble(v -> v[p] * v[p] + v[spinOrbitals + p] * v[spinOrbitals + p])
                            .sum()))
                    .orElseThrow();
            double[] unit = new double[2 * spinOrbitals];
            unit[emptiest] = 1;
            append(basis, unit);
        }
        CellMatrix matrix = new CellMatrix(spinOrbitals, spinOrbitals);
        for (int k = 0; k < spinOrbitals; k++) {
            for (int p = 0; p < spinOrbitals; p++) {
                matrix.set(k, p, basis.get(k)[p], basis.get(k)[spinOrbitals + p]);
            }
        }
        double[] determinant = new double[2];
        matrix.determinant(determinant);
        return determinant;
    }

    /** Gram-Schmidt, twice over, on vectors of real and then imaginary parts. Returns the length that was left. */
    private double append(List<double[]> basis, double[] vector) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] other : basis) {
                double[] turned = new double[vector.length];
                Arrays.setAll(turned, p -> p < spinOrbitals ? -other[spinOrbitals + p] : other[p - spinOrbitals]);
                Matrices.add(vector, -Matrices.dot(other, vector), other);
                Matrices.add(vector, -Matrices.dot(turned, vector), turned);
            }
        }
        double length = Matrices.norm(vector);
        Matrices.scale(vector, 1 / length);
        basis.add(vector);
        return length;
    }
}
