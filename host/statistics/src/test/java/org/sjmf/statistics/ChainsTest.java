package org.sjmf.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.sjmf.api.parallel.Team;
import org.sjmf.platform.machine.ThreadTeam;

class ChainsTest {
    private static Chains filled(Team team, double offsetOfFirst) {
        RandomGenerator random = new SplittableRandom(1);
        Chains chains = new Chains(team);
        for (int thread = 0; thread < team.threads(); thread++) {
            for (int n = 0; n < 10_000; n++) {
                chains.of(thread).add(random.nextGaussian() + (thread == 0 ? offsetOfFirst : 0), 1);
            }
        }
        return chains;
    }

    @Test
    void oneStrayChainIsNoticed() {
        try (ThreadTeam team = new ThreadTeam(4)) {
            assertTrue(filled(team, 0).estimate().longEnough());
            Estimate stray = filled(team, 0.1).estimate();
            assertFalse(stray.longEnough());
            assertTrue(stray.error() > 0.02);
        }
    }

    @Test
    void samplesSurviveAResumeOnOtherWorkers() {
        try (ThreadTeam three = new ThreadTeam(3);
                ThreadTeam two = new ThreadTeam(2)) {
            Chains before = filled(three, 0);
            Chains after = new Chains(two);
            after.restore(before.save());
            assertEquals(30_000, after.estimate().samples());
            assertEquals(before.estimate().mean(), after.estimate().mean(), 1e-14);
            assertEquals(before.estimate().error(), after.estimate().error(), 1e-14);
        }
    }
}
