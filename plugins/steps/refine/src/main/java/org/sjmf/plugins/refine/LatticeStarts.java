package org.sjmf.plugins.refine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;
import org.sjmf.linalg.Vectors;

/** The orders that a lattice's ground state may have, as options of {@code wavefunction}, the likeliest first. */
final class LatticeStarts {
    /** Up to here a free state can afford a term for every translation, and is then lower than a tied one. */
    static final int MOST_FREE_SITES = 20;

    /** In units of t: the order of what variational studies of the Hubbard model find. The optimiser does the rest. */
    private static final double PAIRING = 0.3;

    /** Below this U the pairing falls as the square of U. */
    private static final double STRONG_U = 8;

    /** Weaker pairs than this share would make an ill-conditioned matrix. */
    private static final double LEAST_PAIRING = 1.0 / 3;

    private static final double FIELD_PER_U = 0.125;
    private static final double LARGEST_FIELD = 1.5;
    /** Magnetic order, uniform or striped, is gone by this doping. */
    private static final double MOST_DOPING = 0.26;

    /** Two real terms cost no more than one, and take out the total spins from 1 to 3. */
    private static final int FIRST_SPIN_POINTS = 2;

    private final Hamiltonian hamiltonian;
    private final LatticeGeometry geometry;
    /** How many steps of each translation lead round the lattice. */
    private final List<Integer> lengths;

    private final double doping;
    private final double field;
    private final double pairing;

    /**
     * One start.
     *
     * @param options with no {@code start} among them, they need a mean field
     */
    record Start(String name, Map<String, Object> options) {}

    LatticeStarts(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian;
        geometry = new LatticeGeometry(hamiltonian);
        lengths = Symmetries.translations(hamiltonian).stream()
                .map(step -> SymmetryGroup.phasesOf(step, 0).size())
                .toList();
        doping = Math.abs(1 - (double) hamiltonian.electrons().total() / hamiltonian.orbitals());
        double hopping = hopping(hamiltonian);
        double u = hopping > 0 ? hamiltonian.twoBody().get(0, 0, 0, 0) / hopping : 0;
        field = Math.min(LARGEST_FIELD, FIELD_PER_U * u);
        pairing = PAIRING * Math.max(LEAST_PAIRING, Math.min(1, Math.pow(u / STRONG_U, 2)));
    }

    /** The unit of a lattice's energies. */
    static double hopping(Hamiltonian hamiltonian) {
        return Vectors.maxAbs(hamiltonian.oneBody());
    }

    /**
     * Real pairs of an up and a down electron, with no projection. With doping they have no order, which is their rival's
     * part: a field would lower the first state, but hold that with backflow in poorer nodes.
     */
    List<Start> pairsForBackflow() {
        List<Start> starts = new ArrayList<>(all());
        if (doping > 0) {
            starts.add(
                    0,
                    pairs("uniform d-wave pairs", Map.of("d_wave", pairing), Collections.nCopies(lengths.size(), 1)));
        }
        return starts.stream()
                .filter(start -> start.options().containsKey("total_spin"))
                .map(start -> {
                    Map<String, Object> options = new HashMap<>(start.options());
                    options.keySet().removeAll(singlet(FIRST_SPIN_POINTS).keySet());
                    return new Start(start.name(), options);
                })
                .toList();
    }

    /** Some may not suit the lattice, as a staggered field does not a triangular one; the step then refuses them. */
    List<Start> all() {
        List<Start> starts = new ArrayList<>();
        List<Integer> cell = lengths.stream().map(this::cellAlong).toList();
        boolean magnetic = field > 0 && doping < MOST_DOPING;
        double staggered = field * (1 - doping / MOST_DOPING);
        if (magnetic && doping > 0) {
            stripes(cell, starts);
        }
        if (magnetic) {
            starts.add(pairs(
                    "an antiferromagnet with d-wave pairs",
                    Map.of("antiferromagnet", staggered, "d_wave", pairing),
                    cell));
        }
        if (ties()) {
            starts.add(new Start("the mean field, tied", Map.of("type", "ghf", "tie", Map.of("cell", cell))));
        }
        // The weak field lets the projection gain, and a lattice without two sublattices refuses it.
        if (!magnetic) {
            starts.add(pairs(
                    "d-wave pairs in a staggered field", Map.of("antiferromagnet", PAIRING, "d_wave", pairing), cell));
        }
        starts.add(pairs("d-wave pairs", Map.of("d_wave", pairing), cell));
        starts.add(ties() ? starts.size() : 0, new Start("the mean field", Map.of("type", "ghf")));
        return starts;
    }

    /** Stripes along the longer side of a rectangle, at the spacings nearest to one hole on each site of a stripe and to half that. */
    private void stripes(List<Integer> cell, List<Start> starts) {
        double[][] sides = geometry.vectors(LatticeGeometry.SIDES);
        if (sides.length != 2 || sides[0][1] != 0 || sides[1][0] != 0) {
            return;
        }
        int axis = sides[1][1] > sides[0][0] ? 1 : 0;
        int length = (int) Math.round(sides[axis][axis]);
        double[][] periods = geometry.periods().vectors();
        int closed = IntStream.range(0, periods.length)
                .filter(k -> periods[k][axis] != 0)
                .findFirst()
                .orElse(-1);
        // Round a closed side the spins must change sign an even number of times.
        List<Integer> fitting = IntStream.rangeClosed(3, length)
                .filter(spacing -> length % (closed < 0 ? spacing : 2 * spacing) == 0)
                .boxed()
                .toList();
        Stream.of(1 / doping, 0.5 / doping)
                .flatMap(ideal ->
                        fitting.stream()
                                .min(Comparator.comparingDouble(spacing -> Math.abs(Math.log(spacing / ideal))))
                                .stream())
                .distinct()
                .forEach(spacing -> starts.add(start(
                        "stripes " + spacing + " apart",
                        "ghf",
                        Map.of("stripes", spacing, "antiferromagnet", field, "axis", axis == 0 ? "x" : "y"),
                        IntStream.range(0, cell.size())
                                .mapToObj(k -> k == closed ? 2 * spacing : cell.get(k))
                                .toList())));
    }

    /** Real pairs are the cheapest terms of a projection, and gain most from it. With unpaired electrons, ties need complex ones. */
    private Start pairs(String name, Map<String, Object> order, List<Integer> cell) {
        if (hamiltonian.electrons().up() != hamiltonian.electrons().down()) {
            return start(name, "pfaffian", order, cell);
        }
        Map<String, Object> options =
                new HashMap<>(start(name, "ubcs", order, cell).options());
        options.put("complex", false);
        options.putAll(singlet(FIRST_SPIN_POINTS));
        return new Start(name, options);
    }

    /** The options that project collinear pairs on a singlet, with so many points. */
    static Map<String, Object> singlet(int points) {
        return Map.of("total_spin", 0, "spin_grid", List.of(points, 1));
    }

    private Start start(String name, String type, Map<String, Object> order, List<Integer> cell) {
        return new Start(
                name,
                ties()
                        ? Map.of("type", type, "start", order, "tie", Map.of("cell", cell))
                        : Map.of("type", type, "start", order));
    }

    private boolean ties() {
        return !lengths.isEmpty() && hamiltonian.orbitals() > MOST_FREE_SITES;
    }

    /** The least cell with room for two sublattices, or for three where the bonds form triangles. */
    private int cellAlong(int length) {
        int least = length % 3 == 0 && hasTriangles() ? 3 : 2;
        return IntStream.rangeClosed(least, length)
                .filter(cell -> length % cell == 0)
                .findFirst()
                .orElse(length);
    }

    private boolean hasTriangles() {
        Set<Integer> near = geometry.bonds().stream()
                .filter(bond -> bond[0] == 0 || bond[1] == 0)
                .map(bond -> bond[0] + bond[1])
                .collect(Collectors.toSet());
        return geometry.bonds().stream().anyMatch(bond -> near.contains(bond[0]) && near.contains(bond[1]));
    }
}
