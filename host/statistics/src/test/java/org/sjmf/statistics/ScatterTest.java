package org.sjmf.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScatterTest {
    private static final int ELEMENTS = 40_000;

    /** Each part is the sum of a Gaussian of its own and a share of the one before, so the true mean is zero. */
    @ParameterizedTest
    @CsvSource({"12, 0", "48, 0", "48, 0.15"})
    void coversTwoTimesInThreeWithFewOrCorrelatedParts(int parts, double carried) {
        RandomGenerator random = new SplittableRandom(1);
        double[][] noise = new double[parts + 1][ELEMENTS];
        Arrays.stream(noise).forEach(row -> Arrays.setAll(row, k -> random.nextGaussian()));
        double[][] values = new double[parts][ELEMENTS];
        double[] means = new double[ELEMENTS];
        for (int part = 0; part < parts; part++) {
            for (int k = 0; k < ELEMENTS; k++) {
                values[part][k] = noise[part + 1][k] + carried * noise[part][k];
                means[k] += values[part][k] / parts;
            }
        }
        Scatter scatter = new Scatter(ELEMENTS);
        for (double[] part : values) {
            Arrays.setAll(part, k -> (part[k] - means[k]) / parts);
            scatter.add(1.0 / parts, part);
        }
        double[] squares = scatter.squaredErrors();
        int covered = 0;
        for (int k = 0; k < ELEMENTS; k++) {
            covered += means[k] * means[k] < squares[k] ? 1 : 0;
        }
        assertEquals(0.6827, (double) covered / ELEMENTS, 0.01);
    }
}
