package org.sjmf.plugins.wavefunction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The patterns of an {@link Order}, from a Hamiltonian's hopping and the positions of its sites. */
final class OrderFields {
    private static final double ROUNDING = 1e-6;

    private final Hamiltonian hamiltonian;
    private final int m;
    private final double[][] sites;
    private final double[][] periods;

    /** The hopping on the shortest bonds, or on all if the sites have no positions. */
    private final double[][] nearest;

    OrderFields(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian;
        m = hamiltonian.orbitals();
        sites = vectors(Hamiltonian.POSITIONS);
        periods = vectors(Hamiltonian.PERIODS);
        nearest = Matrices.fromFlat(hamiltonian.oneBody(), m);
        double[] lengths = new double[m * m];
        Arrays.setAll(lengths, k -> k / m == k % m || Math.abs(nearest[k / m][k % m]) < ROUNDING
                ? Double.POSITIVE_INFINITY
                : sites.length == 0 ? 1 : Matrices.norm(bond(k / m, k % m)));
        double shortest = Arrays.stream(lengths).min().orElseThrow();
        if (!(shortest > ROUNDING && Double.isFinite(shortest))) {
            throw new InputException("start needs a lattice: one orbital on each site, and hopping between the sites");
        }
        for (int k = 0; k < lengths.length; k++) {
            nearest[k / m][k % m] *= lengths[k] < shortest + ROUNDING ? 1 : 0;
        }
    }

    /** The unit of the fields. */
    double hopping() {
        return Vectors.maxAbs(Matrices.flat(nearest));
    }

    /** cos(2 angle) on each nearest bond, times its hopping, which carries the sign of an antiperiodic edge. */
    double[][] dWave() {
        requirePositions("d_wave");
        double[][] field = new double[m][m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                if (nearest[p][q] != 0) {
                    double[] bond = bond(p, q);
                    field[p][q] = -nearest[p][q] * (bond[0] * bond[0] - bond[1] * bond[1]) / Matrices.dot(bond, bond);
                    field[q][p] = field[p][q];
                }
            }
        }
        return field;
    }

    /** 1 and -1 at the ends of every nearest bond. */
    double[] staggered() {
        double[] signs = new double[m];
        Deque<Integer> open = new ArrayDeque<>();
        for (int first = 0; first < m; first++) {
            if (signs[first] == 0) {
                signs[first] = 1;
                open.add(first);
            }
            while (!open.isEmpty()) {
                int p = open.remove();
                for (int q = 0; q < m; q++) {
                    if (nearest[p][q] != 0 && signs[q] == signs[p]) {
                        throw new InputException("start: no staggered order fits this lattice, since the bond " + p + "-" + q + " closes a ring of odd length; start from a mean_field instead");
                    }
                    if (nearest[p][q] != 0 && signs[q] == 0) {
                        signs[q] = -signs[p];
                        open.add(q);
                    }
                }
            }
        }
        return signs;
    }

    /** A sine wave with its nodes on the bonds in the middle of each period, so that an open edge has none. */
    double[] stripes(int period, Order.@Nullable Axis asked, Consumer<String> warnings) {
        requirePositions("stripes");
        int axis = asked != null ? asked.ordinal() : extent(1) > extent(0) + ROUNDING ? 1 : 0;
        for (double[] closed : periods) {
            if (Math.abs(Math.IEEEremainder(closed[axis], 2.0 * period)) > ROUNDING) {
                warnings.accept("start: the spins of stripes " + period + " apart repeat after " + 2L * period + " sites, which does not divide the lattice's period of " + Math.abs(closed[axis]) + ", so the pattern has a seam at the edge");
            }
        }
        double edge = along(axis).getMin();
        return Arrays.stream(sites).mapToDouble(site -> Math.cos(Math.PI * (site[axis] - edge + 0.5) / period)).toArray();
    }

    private double extent(int axis) {
        return along(axis).getMax() - along(axis).getMin();
    }

    private DoubleSummaryStatistics along(int axis) {
        return Arrays.stream(sites).mapToDouble(site -> site[axis]).summaryStatistics();
    }

    /** The shortest way from one site to a copy of another. */
    private double[] bond(int p, int q) {
        List<double[]> copies = List.of(Vectors.plus(sites[q], -1, sites[p]));
        for (double[] period : periods) {
            copies = copies.stream()
                    .flatMap(copy -> IntStream.rangeClosed(-2, 2).mapToObj(times -> Vectors.plus(copy, times, period)))
                    .toList();
        }
        return Collections.min(copies, Comparator.comparingDouble(Matrices::norm));
    }

    private void requirePositions(String option) {
        if (sites.length == 0) {
            throw new InputException("start: " + option + " needs the positions of the sites, and this Hamiltonian has none");
        }
    }

    private double[][] vectors(String name) {
        Bundle annotations = hamiltonian.annotations();
        return annotations.has(name) ? Matrices.fromFlat(annotations.get(name).real(), annotations.get(name).size() / 3) : new double[0][];
    }
}
