package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.hamiltonian.lattice.Periods;
import org.sjmf.linalg.Vectors;

/** The symmetries of sites in a plane, from their positions. */
final class LatticeOperations implements SpaceGroup {
    private static final double[] UNIT = turn(0);
    private static final double[][] SQUARE_CELL = {{1, 0, 0}, {0, 1, 0}};

    /** Those of the square and the hexagon, in the order in which they become generators. */
    private static final List<double[]> POINT_OPERATIONS = List.of(
            turn(90),
            turn(60),
            turn(120),
            mirror(90),
            mirror(0),
            mirror(45),
            mirror(135),
            mirror(30),
            mirror(60),
            mirror(120),
            mirror(150),
            turn(180));

    private final Invariance invariance;
    private final double[][] sites;
    private final Periods periods;
    /** What the boundary adds to each number of the momentum: every electron takes its twist. */
    private final double[] offsets;

    private final Map<List<Long>, Integer> index = new HashMap<>();
    private final List<SignedPermutation> translations = new ArrayList<>();
    /** Whether every step along the periods is a symmetry. */
    private boolean homogeneous = true;

    LatticeOperations(Hamiltonian hamiltonian) {
        LatticeGeometry geometry = new LatticeGeometry(hamiltonian);
        invariance = new Invariance(hamiltonian);
        sites = geometry.positions();
        periods = geometry.periods();
        offsets = Vectors.times(hamiltonian.electrons().total() % 2, geometry.twists());
        for (int p = 0; p < sites.length; p++) {
            index.put(periods.key(sites[p]), p);
        }
        double[][] given = geometry.vectors(LatticeGeometry.CELL);
        double[][] cell = given.length == 0 ? SQUARE_CELL : given;
        // A tilted lattice with one open edge has only a diagonal step.
        List<double[]> steps = cell.length == 1
                ? List.of(cell)
                : List.of(cell[0], cell[1], Vectors.plus(cell[0], 1, cell[1]), Vectors.plus(cell[0], -1, cell[1]));
        for (double[] step : steps) {
            Optional<SignedPermutation> found =
                    images(UNIT, new double[3], step).flatMap(invariance::withSigns);
            found.ifPresent(g -> addIfNew(translations, g));
            homogeneous &= found.isPresent() || !periods.spans(step);
        }
    }

    @Override
    public List<SignedPermutation> translations() {
        return translations;
    }

    @Override
    public int periods() {
        return periods.count();
    }

    @Override
    public List<Double> phases(List<Integer> momentum) {
        if (!homogeneous) {
            throw new InputException("symmetry: there is no momentum, since a step along a period changes the"
                    + " Hamiltonian; if a short side is the cause, give the hubbard step 'wrap_short_sides: true'");
        }
        List<Double> phases = new ArrayList<>();
        for (SignedPermutation translation : translations) {
            double[] fractions = periods.fractions(Vectors.plus(sites[translation.image(0)], -1, sites[0]));
            phases.add(IntStream.range(0, periods.count())
                    .mapToDouble(k -> (momentum.get(k) + offsets[k]) * fractions[k])
                    .sum());
        }
        return phases;
    }

    /** Each operation is about the common centre or, as a glide is, takes site 0 to the first site that it can. */
    @Override
    public List<SignedPermutation> pointGroup() {
        double[] centre = centre();
        List<SignedPermutation> generators = new ArrayList<>();
        for (double[] matrix : POINT_OPERATIONS) {
            Stream.concat(
                            images(matrix, centre, centre).stream(),
                            Stream.of(sites).flatMap(site -> images(matrix, sites[0], site).stream()))
                    .map(invariance::withSigns)
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(g -> addIfNew(generators, g));
        }
        return generators;
    }

    /** The first point about which most operations are symmetries. A half turn about it takes site 0 to a site. */
    private double[] centre() {
        double[] best = sites[0];
        long most = 0;
        for (double[] site : sites) {
            double[] centre = Vectors.times(0.5, Vectors.plus(sites[0], 1, site));
            List<int[]> permutations = POINT_OPERATIONS.stream()
                    .flatMap(matrix -> images(matrix, centre, centre).stream())
                    .toList();
            long count = permutations.size() <= most
                    ? 0
                    : permutations.stream()
                            .filter(images -> invariance.withSigns(images).isPresent())
                            .count();
            best = count > most ? centre : best;
            most = Math.max(most, count);
        }
        return best;
    }

    /** Where the sites go under a matrix about one point, which then moves to another, if that permutes them. */
    private Optional<int[]> images(double[] matrix, double[] from, double[] to) {
        int[] images = new int[sites.length];
        boolean[] taken = new boolean[sites.length];
        for (int p = 0; p < sites.length; p++) {
            double[] d = Vectors.plus(sites[p], -1, from);
            double[] arm = {matrix[0] * d[0] + matrix[1] * d[1], matrix[2] * d[0] + matrix[3] * d[1], d[2]};
            Integer image = index.get(periods.key(Vectors.plus(to, 1, arm)));
            if (image == null || taken[image]) {
                return Optional.empty();
            }
            images[p] = image;
            taken[image] = true;
        }
        return Optional.of(images);
    }

    private static void addIfNew(List<SignedPermutation> generators, SignedPermutation operation) {
        if (!SymmetryGroup.generates(generators, operation)) {
            generators.add(operation);
        }
    }

    private static double[] turn(double degrees) {
        double angle = Math.toRadians(degrees);
        return new double[] {Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)};
    }

    /** In the line at this angle to the x axis. */
    private static double[] mirror(double degrees) {
        double angle = Math.toRadians(2 * degrees);
        return new double[] {Math.cos(angle), Math.sin(angle), Math.sin(angle), -Math.cos(angle)};
    }
}
