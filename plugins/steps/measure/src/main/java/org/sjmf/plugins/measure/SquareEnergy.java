package org.sjmf.plugins.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.HoppingWalker;

/**
 * The local value of (H - shift)^2, as the sum over connections m of H(n, m) psi(m) / psi(n) times the local energy at
 * m, which a second walker visits, and over the {@link Nodes}, where it cannot go. On a lattice the walker's {@link Hops}
 * give those energies, and far sooner. One thread owns it.
 *
 * <p>With H less the shift, the moments have u^2 and u H u for u = H psi. Those are not small near a node of psi, where
 * samples are rare, so their variance would be infinite. But u(n) is a sum over the neighbours of n. So a determinant
 * with an outlying local energy hands a share of each term to that neighbour, whose samples count it instead.
 */
final class SquareEnergy implements Walker.Connections {
    /** A small ratio comes with a large local energy at its end, so it keeps some importance. */
    private static final double RATIO_FLOOR = 0.1;

    /** A local energy is outlying beyond the diagonal and, in quadrature, so many standard deviations. */
    private static final double OUTLYING = 2;

    private final Walker scout;
    private final Nodes nodes;
    private final boolean hopping;
    private int[] excitations = new int[0];
    private double[] terms = new double[0];
    private double[] importances = new double[0];

    /** The local energy and the diagonal element at the end of each connection, once it is visited. */
    private double[] energies = new double[0];

    private double[] diagonals = new double[0];
    private int count;
    private double offDiagonal;
    private double totalImportance;

    SquareEnergy(Walker scout, Nodes nodes) {
        this.scout = scout;
        this.nodes = nodes;
        hopping = HoppingModel.describes(scout.wavefunction().hamiltonian());
    }

    /** About how many local energies {@link #at} costs at the walker's determinant. */
    double cost(Walker walker, int mostVisits) {
        list(walker);
        return (hopping ? 1 : Math.min(mostVisits, count)) + nodes.cost();
    }

    /**
     * Unbiased estimates at the walker's determinant, and then at nodes next to it. It visits all connections or, of more
     * than {@code mostVisits}, about so many, chosen by their importance.
     */
    List<Moments.Point> at(Walker walker, double shift, double variance, int mostVisits, RandomGenerator random) {
        double energy = walker.localEnergy() - shift;
        list(walker);
        double diagonal = energy - offDiagonal;
        double threshold = !hopping && count > mostVisits ? totalImportance / mostVisits : 0;
        double visited = 0;
        double noise = 0;
        double squared = 0;
        double cubed = 0;
        for (int k = 0; k < count; k++) {
            double chance = importances[k] >= threshold ? 1 : importances[k] / threshold;
            if (chance == 1 || random.nextDouble() < chance) {
                if (!hopping) {
                    scout(walker, k);
                }
                double term = terms[k] * (energies[k] - shift) / chance;
                double received = term * handedOn(energies[k] - shift, diagonals[k] - shift, variance);
                visited += term;
                noise += (1 - chance) * term * term;
                squared += received;
                cubed += received * (diagonals[k] - shift + energy);
            }
        }
        List<Moments.Point> points = new ArrayList<>();
        double atNodes = 0;
        for (Nodes.Node node : nodes.pick(shift, random)) {
            if (!node.isEmpty()) {
                double term = node.element() * node.once() / node.chance();
                atNodes += term;
                noise += (1 - node.chance()) * term * term;
                points.add(nodes.point(node, shift, random));
            }
        }
        double kept = 1 - handedOn(energy, diagonal, variance);
        double own = energy * (diagonal + kept * offDiagonal);
        squared += own;
        cubed += diagonal * own + energy * (kept * visited + atNodes);
        points.add(0, new Moments.Point(1, 1, energy, diagonal * energy + visited + atNodes, noise, squared, cubed));
        return points;
    }

    /** The share of its terms that a determinant hands on. It keeps no more than one on the limit has. */
    private static double handedOn(double energy, double diagonal, double variance) {
        double limit = OUTLYING * OUTLYING * variance + diagonal * diagonal;
        return energy * energy > limit ? 1 - limit / (energy * energy) : 0;
    }

    @Override
    public void visit(int i, int a, int j, int b, double element, double ratio) {
        offDiagonal += element * ratio;
        if (nodes.offer(i, a, j, b, element, ratio)) {
            return;
        }
        if (count == terms.length) {
            terms = Arrays.copyOf(terms, 2 * count + 64);
            importances = Arrays.copyOf(importances, terms.length);
            energies = Arrays.copyOf(energies, terms.length);
            diagonals = Arrays.copyOf(diagonals, terms.length);
            excitations = Arrays.copyOf(excitations, 4 * terms.length);
        }
        excitations[4 * count] = i;
        excitations[4 * count + 1] = a;
        excitations[4 * count + 2] = j;
        excitations[4 * count + 3] = b;
        terms[count] = element * ratio;
        importances[count] = Math.abs(element) * (Math.abs(ratio) + RATIO_FLOOR);
        totalImportance += importances[count++];
    }

    private void list(Walker walker) {
        count = 0;
        offDiagonal = 0;
        totalImportance = 0;
        nodes.begin(walker);
        if (!hopping) {
            walker.forEachConnection(this);
            return;
        }
        Hops hops = ((HoppingWalker) walker).plainHops();
        for (int hop = 0; hop < hops.count(); hop++) {
            int place = count;
            visit(hops.from(hop), hops.to(hop), -1, -1, hops.element(hop), hops.ratio(hop));
            if (count > place) {
                energies[place] = hops.image(hop) / hops.ratio(hop);
                diagonals[place] = hops.diagonal(hop);
            }
        }
    }

    private void scout(Walker walker, int connection) {
        int at = 4 * connection;
        scout.copyFrom(walker);
        if (excitations[at + 2] < 0) {
            scout.move(excitations[at], excitations[at + 1]);
        } else {
            scout.move(excitations[at], excitations[at + 1], excitations[at + 2], excitations[at + 3]);
        }
        energies[connection] = scout.localEnergy();
        diagonals[connection] = scout.diagonalEnergy();
    }
}
