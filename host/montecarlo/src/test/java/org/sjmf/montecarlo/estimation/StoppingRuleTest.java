package org.sjmf.montecarlo.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.statistics.Estimate;
import org.sjmf.statistics.Reblocking;

class StoppingRuleTest {
    private static Estimate estimate(double error, boolean longEnough) {
        return new Estimate(0, error, 1, 1000, 1, longEnough);
    }

    /** The series is AR(1) with an autocorrelation time of 9, so the targets need about 900 and 10,000 samples. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.03})
    void stoppingOnTheTargetKeepsTheCoverage(double target) {
        RandomGenerator random = new SplittableRandom(1);
        int runs = 1500;
        int covered = 0;
        for (int run = 0; run < runs; run++) {
            StoppingRule rule = new StoppingRule(Budget.of(null, target, null, 1), 256);
            Reblocking chain = new Reblocking();
            double x = random.nextGaussian();
            do {
                while (chain.samples() < rule.nextCount()) {
                    x = 0.8 * x + 0.6 * random.nextGaussian();
                    chain.add(x, 1);
                }
            } while (rule.end(chain.samples(), 0, chain::estimate).isEmpty());
            assertTrue(chain.estimate().error() <= target);
            covered += Math.abs(chain.mean()) < chain.estimate().error() ? 1 : 0;
        }
        assertEquals(0.683, (double) covered / runs, 3 * Math.sqrt(0.683 * 0.317 / runs));
    }

    @Test
    void theDefaultCountAppliesOnlyIfThereIsNoOtherLimit() {
        assertEquals(7, Budget.of(null, null, null, 7).count());
        assertEquals(Long.MAX_VALUE, Budget.of(null, null, 1.0, 7).count());
        assertEquals(Long.MAX_VALUE, Budget.of(null, 1.0, null, 7).count());
    }

    @Test
    void theFirstLimitEndsTheRun() {
        Budget budget = Budget.of(1000L, 0.1, 5.0, 1);
        assertEquals(Optional.empty(), new StoppingRule(budget, 10).end(999, 4, () -> estimate(1, true)));
        assertEquals(Optional.of(Budget.End.COUNT), new StoppingRule(budget, 10).end(1000, 4, () -> estimate(1, true)));
        assertEquals(
                Optional.of(Budget.End.MAX_SECONDS), new StoppingRule(budget, 10).end(99, 5, () -> estimate(1, true)));
        StoppingRule rule = new StoppingRule(budget, 10);
        assertEquals(Optional.empty(), rule.end(10, 4, () -> estimate(0, true)));
        assertEquals(Optional.of(Budget.End.TARGET_ERROR), rule.end(rule.nextCount(), 4, () -> estimate(0, true)));
    }

    @Test
    void aDoubtfulErrorDelaysTheEndButNotForEver() {
        StoppingRule rule = new StoppingRule(Budget.of(null, 0.1, null, 1), 100);
        long count = 0;
        do {
            count = rule.nextCount();
        } while (rule.end(count, 0, () -> estimate(0.01, false)).isEmpty());
        assertTrue(count >= 6400 && count < 10_000, count + " samples");
    }

    @Test
    void aDoubtfulErrorThatNeverFallsEndsTheRun() {
        StoppingRule rule = new StoppingRule(Budget.of(null, 0.1, null, 1), 100);
        Optional<Budget.End> end = Optional.empty();
        while (end.isEmpty() && rule.nextCount() < 100_000) {
            end = rule.end(rule.nextCount(), 0, () -> estimate(1, false));
        }
        assertEquals(Optional.of(Budget.End.STALLED), end);
    }
}
