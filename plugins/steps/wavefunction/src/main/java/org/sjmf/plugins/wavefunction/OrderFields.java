package org.sjmf.plugins.wavefunction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.hamiltonian.lattice.Periods;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The patterns of an {@link Order}, from a Hamiltonian's hopping and the positions of its sites. */
final class OrderFields {
    private static final double ROUNDING = 1e-6;

    private final int m;
    private final double[][] sites;
    private final Periods periods;

    /** The hopping between nearest neighbours. */
    private final double[][] nearest;

    OrderFields(Hamiltonian hamiltonian) {
        LatticeGeometry geometry = new LatticeGeometry(hamiltonian);
        m = hamiltonian.orbitals();
        sites = geometry.positions();
        periods = geometry.periods();
        nearest = new double[m][m];
        for (int[] bond : geometry.bonds()) {
            nearest[bond[0]][bond[1]] = hamiltonian.oneBody(bond[0], bond[1]);
            nearest[bond[1]][bond[0]] = nearest[bond[0]][bond[1]];
        }
        if (hopping() == 0) {
            throw new InputException(
                    "start needs the bonds of a hubbard step, with hopping on them; start from a mean_field instead");
        }
    }

    /** The unit of the fields. */
    double hopping() {
        return Vectors.maxAbs(Matrices.flat(nearest));
    }

    /** cos(2 angle) on each nearest bond, times its hopping, which carries the sign of an antiperiodic edge. */
    double[][] dWave() {
        return onBonds(bond -> (bond[0] * bond[0] - bond[1] * bond[1]) / Matrices.dot(bond, bond));
    }

    /** The same with the cosine of the angle to a direction that is no symmetry's, so that no node falls on a momentum. */
    double[][] pWave() {
        return onBonds(bond -> (Math.cos(0.5) * bond[0] + Math.sin(0.5) * bond[1]) / Matrices.norm(bond));
    }

    private double[][] onBonds(ToDoubleFunction<double[]> shape) {
        requirePositions("d_wave");
        double[][] field = new double[m][m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                if (nearest[p][q] != 0) {
                    double[] bond = periods.shortest(Vectors.plus(sites[q], -1, sites[p]));
                    if (Matrices.norm(bond) < ROUNDING) {
                        throw new InputException("start: d_wave needs each bond's direction, but the sites " + q
                                + " and " + p + " have one position");
                    }
                    field[p][q] = -nearest[p][q] * shape.applyAsDouble(bond);
                    field[q][p] = -nearest[p][q] * shape.applyAsDouble(Vectors.times(-1, bond));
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
                        throw new InputException("start: no staggered order fits this lattice, since the bond " + p
                                + "-" + q + " closes a ring of odd length; start from a mean_field instead");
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

    /** A wave with a node in the middle of each period, so that an open edge has none. */
    double[] stripes(int period, Order.@Nullable Axis asked, Consumer<String> warnings) {
        requirePositions("stripes");
        int axis = asked != null ? asked.ordinal() : extent(1) > extent(0) + ROUNDING ? 1 : 0;
        for (double[] closed : periods.vectors()) {
            if (Math.abs(Math.IEEEremainder(closed[axis], 2.0 * period)) > ROUNDING) {
                warnings.accept("start: the spins of stripes " + period + " apart repeat after " + 2L * period
                        + " sites, which does not divide the lattice's period of " + Math.abs(closed[axis])
                        + ", so the pattern has a seam at the edge; change stripes or the lattice's size");
            }
        }
        double edge = along(axis).getMin();
        return Arrays.stream(sites)
                .mapToDouble(site -> Math.cos(Math.PI * (site[axis] - edge + 0.5) / period))
                .toArray();
    }

    private double extent(int axis) {
        return along(axis).getMax() - along(axis).getMin();
    }

    private DoubleSummaryStatistics along(int axis) {
        return Arrays.stream(sites).mapToDouble(site -> site[axis]).summaryStatistics();
    }

    private void requirePositions(String option) {
        if (sites.length == 0) {
            throw new InputException(
                    "start: " + option + " needs the positions of the sites, so give the hubbard step positions");
        }
    }
}
