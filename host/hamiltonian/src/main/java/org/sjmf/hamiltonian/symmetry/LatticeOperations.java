package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The symmetries of sites on a square lattice with perpendicular periods, from their positions. */
final class LatticeOperations {
    private static final int[] UNIT = {1, 0, 0, 1};

    /** The quarter turn, the mirrors in x, y and the two diagonals, and the half turn. */
    private static final int[][] POINT_OPERATIONS = {
        {0, -1, 1, 0}, {-1, 0, 0, 1}, {1, 0, 0, -1}, {0, 1, 1, 0}, {0, -1, -1, 0}, {-1, 0, 0, -1}
    };

    /** A tilted lattice with one open edge has only a diagonal step. */
    private static final int[][] STEPS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    private final Invariance invariance;
    private final double[][] sites;
    private final double[][] periods;
    private final Map<List<Long>, Integer> index = new HashMap<>();

    LatticeOperations(Hamiltonian hamiltonian) {
        invariance = new Invariance(hamiltonian);
        sites = vectors(hamiltonian.annotations(), Hamiltonian.POSITIONS);
        periods = vectors(hamiltonian.annotations(), Hamiltonian.PERIODS);
        for (int p = 0; p < sites.length; p++) {
            index.put(inCell(sites[p][0], sites[p][1]), p);
        }
    }

    static boolean isLattice(Hamiltonian hamiltonian) {
        Bundle annotations = hamiltonian.annotations();
        return annotations.has(Hamiltonian.POSITIONS) && !AtomicOrbitals.areIn(annotations);
    }

    List<SignedPermutation> translations() {
        List<SignedPermutation> generators = new ArrayList<>();
        for (int[] step : STEPS) {
            operation(UNIT, sites[0][0] + step[0], sites[0][1] + step[1]).ifPresent(g -> addIfNew(generators, g));
        }
        return generators;
    }

    List<Double> phases(List<Integer> momentum) {
        if (momentum.size() != periods.length) {
            throw new InputException("symmetry: momentum needs one whole number for each of the lattice's "
                    + periods.length + " periods, but has " + momentum.size());
        }
        List<Double> phases = new ArrayList<>();
        for (SignedPermutation translation : translations()) {
            double[] step = Vectors.plus(sites[translation.image(0)], -1, sites[0]);
            phases.add(IntStream.range(0, periods.length)
                    .mapToDouble(k ->
                            momentum.get(k) * Matrices.dot(step, periods[k]) / Matrices.dot(periods[k], periods[k]))
                    .sum());
        }
        return phases;
    }

    List<SignedPermutation> pointGroup() {
        List<SignedPermutation> generators = new ArrayList<>();
        for (int[] matrix : POINT_OPERATIONS) {
            IntStream.range(0, sites.length)
                    .mapToObj(p -> operation(matrix, sites[p][0], sites[p][1]))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(g -> addIfNew(generators, g));
        }
        return generators;
    }

    /** The symmetry, if there is one, that applies a matrix about site 0 and then moves that site to (x, y). */
    private Optional<SignedPermutation> operation(int[] matrix, double x, double y) {
        int[] images = new int[sites.length];
        boolean[] taken = new boolean[sites.length];
        for (int p = 0; p < sites.length; p++) {
            double dx = sites[p][0] - sites[0][0];
            double dy = sites[p][1] - sites[0][1];
            Integer image = index.get(inCell(x + matrix[0] * dx + matrix[1] * dy, y + matrix[2] * dx + matrix[3] * dy));
            if (image == null || taken[image]) {
                return Optional.empty();
            }
            images[p] = image;
            taken[image] = true;
        }
        return invariance.withSigns(images);
    }

    private List<Long> inCell(double x, double y) {
        double[] point = {x, y, 0};
        for (double[] period : periods) {
            Matrices.add(point, -Math.floor(Matrices.dot(point, period) / Matrices.dot(period, period)), period);
        }
        return List.of(Math.round(point[0]), Math.round(point[1]));
    }

    private static void addIfNew(List<SignedPermutation> generators, SignedPermutation operation) {
        if (!SymmetryGroup.generates(generators, operation)) {
            generators.add(operation);
        }
    }

    private static double[][] vectors(Bundle annotations, String name) {
        return annotations.has(name)
                ? Matrices.fromFlat(
                        annotations.get(name).real(), annotations.get(name).size() / 3)
                : new double[0][];
    }
}
