package org.sjmf.hamiltonian.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** Independent vectors in space, at any angles, whose whole multiples count as no displacement. There may be none. */
public final class Periods {
    private static final double ROUNDING = 1e-9;

    private final double[][] vectors;
    private final double[][] duals;
    /** The same lattice on vectors so short that a nearest image is at most one step from the rounded one. */
    private final double[][] reduced;

    private final double[][] reducedDuals;
    private final List<double[]> steps;

    public Periods(double[][] vectors) {
        this.vectors = Matrices.copy(vectors);
        duals = dualsOf(vectors);
        reduced = lagrange(vectors);
        reducedDuals = dualsOf(reduced);
        List<double[]> all = List.of(new double[3]);
        for (double[] vector : reduced) {
            all = all.stream()
                    .flatMap(step -> Stream.of(-1, 0, 1).map(n -> Vectors.plus(step, n, vector)))
                    .toList();
        }
        steps = all;
    }

    public int count() {
        return vectors.length;
    }

    public double[][] vectors() {
        return Matrices.copy(vectors);
    }

    /** The periods b of the reciprocal lattice, with b[i] . a[j] = 2 pi if i = j, and else 0. */
    public Periods reciprocal() {
        return new Periods(
                Stream.of(duals).map(dual -> Vectors.times(2 * Math.PI, dual)).toArray(double[][]::new));
    }

    /** How many times each period goes into a displacement. */
    public double[] fractions(double[] displacement) {
        return Stream.of(duals)
                .mapToDouble(dual -> Matrices.dot(dual, displacement))
                .toArray();
    }

    /** Whether a displacement has no part at right angles to the periods. */
    public boolean spans(double[] displacement) {
        double[] rest = displacement.clone();
        for (int k = 0; k < count(); k++) {
            Matrices.add(rest, -Matrices.dot(duals[k], displacement), vectors[k]);
        }
        return Matrices.norm(rest) < ROUNDING;
    }

    /** Equal for two points if one is an image of the other. */
    public List<Long> key(double[] point) {
        double[] inCell = point.clone();
        for (int k = 0; k < count(); k++) {
            Matrices.add(inCell, -Math.floor(Matrices.dot(duals[k], point) + ROUNDING), vectors[k]);
        }
        return Arrays.stream(inCell).mapToObj(x -> Math.round(1e5 * x)).toList();
    }

    /** The shortest image of a displacement. Of equally short ones, the nearest to the displacement as it is given. */
    public double[] shortest(double[] displacement) {
        double[] rounded = displacement.clone();
        for (int k = 0; k < count(); k++) {
            Matrices.add(rounded, -Math.rint(Matrices.dot(reducedDuals[k], displacement)), reduced[k]);
        }
        double[] best = rounded;
        for (double[] step : steps) {
            double[] image = Vectors.plus(rounded, 1, step);
            double excess = Matrices.dot(image, image) - Matrices.dot(best, best);
            if (excess < -ROUNDING
                    || (excess < ROUNDING && Matrices.dot(image, displacement) > Matrices.dot(best, displacement))) {
                best = image;
            }
        }
        return best;
    }

    /** Each is its vector's part at right angles to the others, over that part's square. */
    private static double[][] dualsOf(double[][] vectors) {
        int count = vectors.length;
        double[][] duals = new double[count][];
        for (int k = 0; k < count; k++) {
            double[][] parts = new double[count][];
            for (int i = 0; i < count; i++) {
                parts[i] = vectors[(k + 1 + i) % count].clone();
                for (int j = 0; j < i; j++) {
                    Matrices.add(parts[i], -along(parts[i], parts[j]), parts[j]);
                }
            }
            duals[k] = Vectors.times(1 / Matrices.dot(parts[count - 1], parts[count - 1]), parts[count - 1]);
        }
        return duals;
    }

    private static double[][] lagrange(double[][] vectors) {
        double[][] basis = Matrices.copy(vectors);
        boolean shortened = true;
        while (shortened) {
            shortened = false;
            for (int i = 0; i < basis.length; i++) {
                for (int j = 0; j < basis.length; j++) {
                    double times = along(basis[i], basis[j]);
                    if (i != j && Math.abs(times) > 0.5 + ROUNDING) {
                        Matrices.add(basis[i], -Math.rint(times), basis[j]);
                        shortened = true;
                    }
                }
            }
        }
        return basis;
    }

    private static double along(double[] vector, double[] direction) {
        return Matrices.dot(vector, direction) / Matrices.dot(direction, direction);
    }
}
