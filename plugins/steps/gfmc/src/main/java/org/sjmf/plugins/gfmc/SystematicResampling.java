package org.sjmf.plugins.gfmc;

import java.util.Arrays;

/** Systematic resampling of a population of fixed size. */
final class SystematicResampling {
    private SystematicResampling() {}

    /**
     * The parent of each slot. A walker has size x weight / total offspring on average, and always the whole number
     * just below or above that. A survivor stays in its slot, and further copies fill the freed slots in order, so few
     * walkers are copied and fewer still change ranks.
     */
    static int[] parents(double[] weights, double uniform) {
        int size = weights.length;
        double spacing = Arrays.stream(weights).sum() / size;
        int[] offspring = new int[size];
        int placed = 0;
        int last = 0;
        double cumulative = 0;
        for (int slot = 0; slot < size; slot++) {
            cumulative += weights[slot];
            last = weights[slot] > 0 ? slot : last;
            while (placed < size && (placed + uniform) * spacing < cumulative) {
                offspring[slot]++;
                placed++;
            }
        }
        offspring[last] += size - placed; // Rounding can push the last tooth past the end.

        int[] parents = new int[size];
        int donor = 0;
        for (int slot = 0; slot < size; slot++) {
            if (offspring[slot] > 0) {
                parents[slot] = slot;
            } else {
                while (offspring[donor] <= 1) {
                    donor++;
                }
                offspring[donor]--;
                parents[slot] = donor;
            }
        }
        return parents;
    }
}
