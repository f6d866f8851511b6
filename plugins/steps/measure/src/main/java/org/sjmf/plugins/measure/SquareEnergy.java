package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sjmf.api.wavefunction.Walker;

/**
 * The local value of (H - shift)^2, as the sum over connections m of H(n, m) psi(m) / psi(n) times the local energy at
 * m, which a second walker visits. One thread owns it.
 */
final class SquareEnergy implements Walker.Connections {
    /**
     * An unbiased estimate of the local value.
     *
     * @param noise an unbiased estimate of its variance, from leaving connections out
     * @param nodeShare the part of the sum of |H(n, m)| that leads to a node
     */
    record Value(double mean, double noise, double nodeShare) {}

    /** A small ratio comes with a large local energy at its end, so it keeps some importance. */
    private static final double RATIO_FLOOR = 0.1;

    private final Walker scout;
    private int[] excitations = new int[0];
    private double[] terms = new double[0];
    private double[] importances = new double[0];
    private int count;
    private double offDiagonal;
    private double totalImportance;
    private double elements;
    private double elementsToNodes;

    SquareEnergy(Walker scout) {
        this.scout = scout;
    }

    /** Lists the walker's connections, and returns their number. */
    int connections(Walker walker) {
        count = 0;
        offDiagonal = 0;
        totalImportance = 0;
        elements = 0;
        elementsToNodes = 0;
        walker.forEachConnection(this);
        return count;
    }

    /** Visits all connections or, of more than {@code mostVisits}, about so many, chosen by their importance. */
    Value at(Walker walker, double shift, int mostVisits, RandomGenerator random) {
        double energy = walker.localEnergy() - shift;
        double threshold = connections(walker) > mostVisits ? totalImportance / mostVisits : 0;
        double sum = (energy - offDiagonal) * energy;
        double noise = 0;
        for (int k = 0; k < count; k++) {
            double chance = importances[k] >= threshold ? 1 : importances[k] / threshold;
            if (chance == 1 || random.nextDouble() < chance) {
                double term = terms[k] * (energyAt(walker, 4 * k) - shift) / chance;
                sum += term;
                noise += (1 - chance) * term * term;
            }
        }
        return new Value(sum, noise, elements > 0 ? elementsToNodes / elements : 0);
    }

    @Override
    public void visit(int i, int a, int j, int b, double element, double ratio) {
        elements += Math.abs(element);
        if (ratio == 0) {
            elementsToNodes += Math.abs(element);
            return;
        }
        if (count == terms.length) {
            terms = Arrays.copyOf(terms, 2 * count + 64);
            importances = Arrays.copyOf(importances, terms.length);
            excitations = Arrays.copyOf(excitations, 4 * terms.length);
        }
        excitations[4 * count] = i;
        excitations[4 * count + 1] = a;
        excitations[4 * count + 2] = j;
        excitations[4 * count + 3] = b;
        terms[count] = element * ratio;
        importances[count] = Math.abs(element) * (Math.abs(ratio) + RATIO_FLOOR);
        offDiagonal += terms[count];
        totalImportance += importances[count++];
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
