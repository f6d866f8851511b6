package org.sjmf.acceptance.lattice;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.state.TrialState;
import org.sjmf.platform.files.Npz;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

/**
 * A cluster built from the table of bonds in the manual, with a random state on it as a file and as a dense vector.
 * It has t = 1, U = 4 and V = 0.7.
 */
final class SmallLattice {
    /** For each bond: the two sites of the cell, and the step between their cells. */
    private static final Map<String, int[][]> BONDS = Map.of(
            "chain", new int[][] {{0, 0, 1, 0}},
            "square", new int[][] {{0, 0, 1, 0}, {0, 0, 0, 1}},
            "triangular", new int[][] {{0, 0, 1, 0}, {0, 0, 0, 1}, {0, 0, 1, 1}},
            "honeycomb", new int[][] {{0, 1, 0, 0}, {0, 1, -1, 0}, {0, 1, 0, -1}},
            "kagome",
                    new int[][] {{0, 1, 0, 0}, {0, 2, 0, 0}, {1, 2, 0, 0}, {1, 0, 1, 0}, {2, 0, 0, 1}, {1, 2, 1, -1}});

    final int lx;
    final int ly;
    final int m;
    final Hamiltonian hamiltonian;
    final BruteForce brute;
    /** Each is i, j and the sign that an antiperiodic edge gives. */
    final List<int[]> bonds = new ArrayList<>();

    private final String name;
    private final int basis;
    private final boolean twisted;
    private final boolean openAcross;

    /** A twisted lattice is antiperiodic along x. A ladder is a square lattice that is open along y. */
    SmallLattice(String name, int lx, int ly, boolean twisted, int up, int down) {
        this.name = name;
        this.lx = lx;
        this.ly = ly;
        this.twisted = twisted;
        openAcross = name.equals("ladder") || name.equals("chain");
        basis = name.equals("kagome") ? 3 : name.equals("honeycomb") ? 2 : 1;
        m = basis * lx * ly;
        double[] h = new double[m * m];
        TwoBodyIntegrals.Builder repulsion = TwoBodyIntegrals.builder(m);
        IntStream.range(0, m).forEach(p -> repulsion.set(p, p, p, p, 4));
        for (int cell = 0; cell < lx * ly; cell++) {
            for (int[] bond : BONDS.get(name.equals("ladder") ? "square" : name)) {
                if (!openAcross || cell / lx + bond[3] < ly) {
                    int i = basis * cell + bond[0];
                    int j = moved(basis * cell + bond[1], bond[2], bond[3]);
                    bonds.add(new int[] {i, j, sign(i, bond[2])});
                    h[i * m + j] = -sign(i, bond[2]);
                    h[j * m + i] = h[i * m + j];
                    repulsion.set(i, i, j, j, 0.7);
                }
            }
        }
        hamiltonian = new Hamiltonian(new Electrons(up, down), 0, h, repulsion.build(), Bundle.EMPTY);
        brute = new BruteForce(hamiltonian);
    }

    int periods() {
        return openAcross ? 1 : 2;
    }

    /** The site so many cells further. */
    int moved(int site, int dx, int dy) {
        int cell = site / basis;
        return site % basis + basis * (Math.floorMod(cell % lx + dx, lx) + lx * Math.floorMod(cell / lx + dy, ly));
    }

    double[] position(int site) {
        int s = site % basis;
        double x = site / basis % lx + (basis == 2 ? s / 3.0 : s == 1 ? 0.5 : 0);
        double y = site / basis / lx + (basis == 2 ? s / 3.0 : s == 2 ? 0.5 : 0);
        double root = Math.sqrt(3);
        return switch (name) {
            case "triangular" -> new double[] {x - y / 2, y * root / 2};
            case "honeycomb" -> new double[] {root * (x + y / 2), 1.5 * y};
            case "kagome" -> new double[] {2 * x + y, root * y};
            default -> new double[] {x, y};
        };
    }

    int sign(int site, int dx) {
        return twisted && Math.floorDiv(site / basis % lx + dx, lx) != 0 ? -1 : 1;
    }

    String asLattice() {
        String along = twisted ? "antiperiodic" : "periodic";
        return step("lattice: " + name + ", size: " + (name.equals("chain") ? lx : List.of(lx, ly)) + ", boundary: "
                + (openAcross ? along : List.of(along, "periodic")));
    }

    String asGraph() {
        return step("sites: " + m + ", bonds: " + Arrays.deepToString(bonds.toArray()));
    }

    /** Writes {@code psi.npz}, a random determinant with no Jastrow, and returns its amplitudes. */
    double[] writeState(Path folder) {
        Reference reference = RandomSystems.determinants()
                .start(RandomSystems.start(hamiltonian, true))
                .perturbed(new SplittableRandom(1), 1);
        TrialState state = new TrialState(hamiltonian, reference, Jastrow.unit(Jastrow.Kind.FULL, m, List.of()));
        Npz.write(folder.resolve("psi.npz"), state.arrays());
        return brute.vector(state);
    }

    private String step(String options) {
        Electrons electrons = hamiltonian.electrons();
        return "hubbard: {" + options + ", u: 4, v: 0.7, electrons: " + List.of(electrons.up(), electrons.down()) + "}";
    }
}
