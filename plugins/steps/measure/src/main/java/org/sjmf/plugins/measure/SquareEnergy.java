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
 */
final class SquareEnergy implements Walker.Connections {
    /** A small ratio comes with a large local energy at its end, so it keeps some importance. */
    private static final double RATIO_FLOOR = 0.1;

    private final Walker scout;
    private final Nodes nodes;
    private final boolean hopping;
    private int[] excitations = new int[0];
    private double[] terms = new double[0];
    private double[] importances = new double[0];
    private double[] energies = new double[0];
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
    List<Moments.Point> at(Walker walker, double shift, int mostVisits, RandomGenerator random) {
        double energy = walker.localEnergy() - shift;
        list(walker);
        double threshold = !hopping && count > mostVisits ? totalImportance / mostVisits : 0;
        double sum = (energy - offDiagonal) * energy;
        double noise = 0;
        for (int k = 0; k < count; k++) {
            double chance = importances[k] >= threshold ? 1 : importances[k] / threshold;
            if (chance == 1 || random.nextDouble() < chance) {
                double term = terms[k] * ((hopping ? energies[k] : energyAt(walker, 4 * k)) - shift) / chance;
                sum += term;
                noise += (1 - chance) * term * term;
            }
        }
        List<Moments.Point> points = new ArrayList<>();
        for (Nodes.Node node : nodes.pick(shift, random)) {
            if (!node.isEmpty()) {
                double term = node.element() * node.once() / node.chance();
                sum += term;
                noise += (1 - node.chance()) * term * term;
                points.add(nodes.point(node, shift, random));
            }
        }
        points.add(0, new Moments.Point(1, 1, energy, sum, noise));
        return points;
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
        Hops hops = ((HoppingWalker) walker).hops();
        for (int hop = 0; hop < hops.count(); hop++) {
            int place = count;
            visit(hops.from(hop), hops.to(hop), -1, -1, hops.element(hop), hops.ratio(hop));
            if (count > place) {
                energies[place] = hops.image(hop) / hops.ratio(hop);
            }
        }
    }

    private double energyAt(Walker walker, int at) {
        scout.copyFrom(walker);
        if (excitations[at + 2] < 0) {
            scout.move(excitations[at], excitations[at + 1]);
        } else {
            scout.move(excitations[at], excitations[at + 1], excitations[at + 2], excitations[at + 3]);
        }
        return scout.localEnergy();
    }
}
