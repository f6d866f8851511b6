package org.sjmf.plugins.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.hamiltonian.lattice.Periods;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The momenta of a structure factor, and the Fourier transform to them. */
final class MomentumGrid {
    private static final int MOST_MOMENTA = 50_000;
    private static final double SAME_PLACE = 1e-5;

    private final Frame frame;
    private final List<double[]> momenta;
    /** Pairs of sites with one displacement share a cosine. */
    private final List<double[]> displacements = new ArrayList<>();

    private final int[] displacementOf;

    /**
     * Sites in a box.
     *
     * @param grid the vectors of the finest steps, which bound the momenta
     * @param onGrid whether every site is a whole number of those steps from the others
     */
    private record Frame(double[][] positions, double[][] sides, double[][] grid, boolean onGrid) {}

    MomentumGrid(Hamiltonian hamiltonian, @Nullable List<List<Double>> given) {
        frame = frameOf(hamiltonian);
        momenta = given == null
                ? allowed()
                : given.stream()
                        .map(q -> Arrays.copyOf(
                                q.stream().mapToDouble(Double::doubleValue).toArray(), 3))
                        .toList();
        int m = hamiltonian.orbitals();
        Periods none = new Periods(new double[0][]);
        Map<List<Long>, Integer> index = new HashMap<>();
        displacementOf = new int[m * m];
        for (int at = 0; at < m * m; at++) {
            double[] step = Vectors.plus(frame.positions()[at / m], -1, frame.positions()[at % m]);
            displacementOf[at] = index.computeIfAbsent(none.key(step), key -> displacements.size());
            if (displacementOf[at] == displacements.size()) {
                displacements.add(step);
            }
        }
    }

    List<double[]> momenta() {
        return momenta;
    }

    /** The momenta and, if a structure factor repeats, the vectors by which it does. */
    Bundle arrays() {
        Bundle arrays = Bundle.EMPTY.with("momenta", LatticeGeometry.ofVectors(momenta));
        return frame.onGrid()
                ? arrays.with("momentum_periods", LatticeGeometry.ofVectors(List.of(zone().vectors())))
                : arrays;
    }

    /** Of a symmetric M x M matrix. */
    double[] transform(double[] matrix) {
        double[] sums = new double[displacements.size()];
        for (int at = 0; at < matrix.length; at++) {
            sums[displacementOf[at]] += matrix[at] / frame.positions().length;
        }
        return momenta.stream()
                .mapToDouble(q -> IntStream.range(0, sums.length)
                        .mapToDouble(k -> sums[k] * Math.cos(Matrices.dot(q, displacements.get(k))))
                        .sum())
                .toArray();
    }

    private Periods zone() {
        return new Periods(frame.grid()).reciprocal();
    }

    /** Those whose waves fit the sides, each once in the Brillouin zone of the grid. */
    private List<double[]> allowed() {
        Periods zone = zone();
        double[][] steps = new Periods(frame.sides()).reciprocal().vectors();
        List<double[]> all = new ArrayList<>(List.of(new double[3]));
        Set<List<Long>> seen = new HashSet<>(Set.of(zone.key(new double[3])));
        for (int k = 0; k < all.size(); k++) {
            for (double[] step : steps) {
                double[] q = Vectors.plus(all.get(k), 1, step);
                if (seen.add(zone.key(q))) {
                    all.add(q);
                }
            }
            if (all.size() > MOST_MOMENTA) {
                throw new InputException("structure_factor: these positions would need more than " + MOST_MOMENTA
                        + " momenta; give it 'momenta'");
            }
        }
        return all.stream()
                .map(zone::shortest)
                .map(q -> Arrays.stream(q).map(x -> Math.abs(x) < 1e-12 ? 0 : x).toArray())
                .sorted(Comparator.<double[]>comparingLong(q -> Math.round(q[2] / SAME_PLACE))
                        .thenComparingLong(q -> Math.round(q[1] / SAME_PLACE))
                        .thenComparingDouble(q -> q[0]))
                .toList();
    }

    private static Frame frameOf(Hamiltonian hamiltonian) {
        LatticeGeometry geometry = new LatticeGeometry(hamiltonian);
        double[][] sides = geometry.vectors(LatticeGeometry.SIDES);
        if (sides.length > 0) {
            return new Frame(geometry.positions(), sides, geometry.vectors(LatticeGeometry.GRID), true);
        }
        return geometry.hasPositions() ? around(geometry.positions()) : ofTranslations(hamiltonian);
    }

    /** A box along the axes, whose step is the least distance between two sites. */
    private static Frame around(double[][] positions) {
        double step = Stream.of(positions)
                .flatMapToDouble(p -> Stream.of(positions).mapToDouble(q -> Matrices.norm(Vectors.plus(p, -1, q))))
                .filter(distance -> distance > SAME_PLACE)
                .min()
                .orElse(1);
        List<double[]> sides = new ArrayList<>();
        List<double[]> grid = new ArrayList<>();
        for (double[] axis : Matrices.identity(3)) {
            DoubleSummaryStatistics range =
                    Stream.of(positions).mapToDouble(p -> Matrices.dot(p, axis)).summaryStatistics();
            long steps = Math.round((range.getMax() - range.getMin()) / step);
            if (steps > 0) {
                sides.add(Vectors.times(step * (steps + 1), axis));
                grid.add(Vectors.times(step, axis));
            }
        }
        return new Frame(positions, sides.toArray(double[][]::new), grid.toArray(double[][]::new), false);
    }

    /** A site's coordinates count the translations that take site 0 to it. */
    private static Frame ofTranslations(Hamiltonian hamiltonian) {
        List<SignedPermutation> translations = Symmetries.translations(hamiltonian);
        int count = Math.min(3, translations.size());
        double[][] grid = Arrays.copyOf(Matrices.identity(3), count);
        double[][] sides = new double[count][];
        Map<Integer, double[]> reached = new TreeMap<>(Map.of(0, new double[3]));
        for (int axis = 0; axis < count; axis++) {
            SignedPermutation step = translations.get(axis);
            int before = reached.size();
            for (Map.Entry<Integer, double[]> start : Map.copyOf(reached).entrySet()) {
                int times = 1;
                for (int p = step.image(start.getKey()); p != start.getKey(); p = step.image(p)) {
                    reached.put(p, Vectors.plus(start.getValue(), times++, grid[axis]));
                }
            }
            sides[axis] = Vectors.times((double) reached.size() / before, grid[axis]);
        }
        if (reached.size() < hamiltonian.orbitals()) {
            throw new InputException("structure_factor needs the positions of the orbitals: give a graph 'positions',"
                    + " and for a molecule from pyscf or an export add a localize step");
        }
        return new Frame(reached.values().toArray(double[][]::new), sides, grid, true);
    }
}
