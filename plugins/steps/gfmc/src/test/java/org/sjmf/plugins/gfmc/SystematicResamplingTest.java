package org.sjmf.plugins.gfmc;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SystematicResamplingTest {
    @Test
    void offspringAreInProportionToWeightAndParentsKeepTheirSlots() {
        double[] weights = {0, 2.5, 0.25, 1, 0.5, 1.75};
        int draws = 1000;
        double[] offspring = new double[weights.length];
        for (int draw = 0; draw < draws; draw++) {
            int[] parents = SystematicResampling.parents(weights, (draw + 0.5) / draws);
            for (int parent : parents) {
                assertEquals(parent, parents[parent]);
                offspring[parent] += 1.0 / draws;
            }
        }
        assertArrayEquals(weights, offspring, 1e-9);
    }

    @Test
    void aWalkerOfNoWeightNeverSurvivesRounding() {
        assertArrayEquals(
                new int[] {0, 0, 0}, SystematicResampling.parents(new double[] {0.1, 0, 0}, Math.nextDown(1.0)));
    }
}
