package org.sjmf.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;

class BinsTest {
    private static Bundle meanAndSquare(double[] means) {
        return Bundle.EMPTY.with("x", means[0]).with("square", means[0] * means[0]);
    }

    /** Adds rounds of unequal weight, with a unit Gaussian for each unit of it, about each group's mean. */
    private static Bins fill(Bins bins, RandomGenerator random, int rounds, double first, double second) {
        for (int round = 0; round < rounds; round++) {
            double weight = 1 + round % 3;
            double[][] sums = {
                {weight * first + Math.sqrt(weight) * random.nextGaussian()},
                {weight * second + Math.sqrt(weight) * random.nextGaussian()}
            };
            bins.add(1 + round % 3, new double[] {weight, weight}, sums);
        }
        return bins;
    }

    @Test
    void errorsOfLinearAndNonlinearFunctionsHaveTheRightSize() {
        RandomGenerator random = new SplittableRandom(1);
        int runs = 400;
        double linear = 0;
        double nonlinear = 0;
        for (int run = 0; run < runs; run++) {
            Bundle arrays = fill(new Bins(2), random, 300, 5, 5)
                    .jackknife(BinsTest::meanAndSquare)
                    .arrays();
            linear += Math.pow(arrays.real("x_error"), 2) / runs;
            nonlinear += Math.pow(arrays.real("square_error"), 2) / runs;
        }
        double student = 1.0137; // The 68.27% point of Student's t for the 38 bins that these rounds fill.
        assertEquals(1, linear * 1200 / (student * student), 0.05);
        assertEquals(100, nonlinear * 1200 / (student * student), 5);
    }

    @Test
    void groupsThatDisagreeWidenTheError() {
        Bins.Result result =
                fill(new Bins(2), new SplittableRandom(2), 300, 0, 2).jackknife(BinsTest::meanAndSquare);
        assertFalse(result.settled());
        assertTrue(result.arrays().real("x_error") > 0.5);
    }

    @Test
    void keepsABoundedNumberOfBinsAndRestoresThem() {
        Bins bins = fill(new Bins(2), new SplittableRandom(3), 1000, 0, 0);
        int count = bins.save().get("weights").size();
        assertTrue(count > 32 && count <= 64, count + " bins");
        Bins restored = fill(Bins.restore(bins.save()), new SplittableRandom(4), 500, 0, 0);
        fill(bins, new SplittableRandom(4), 500, 0, 0);
        assertEquals(
                bins.jackknife(BinsTest::meanAndSquare).arrays().real("x_error"),
                restored.jackknife(BinsTest::meanAndSquare).arrays().real("x_error"));
    }
}
