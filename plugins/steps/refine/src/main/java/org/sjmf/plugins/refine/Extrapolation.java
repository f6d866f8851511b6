package org.sjmf.plugins.refine;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The energy at zero variance, from a straight line through the ladder's states (Kashima and Imada, J. Phys. Soc. Jpn.
 * 70, 2287).
 *
 * @param error the noise of the fit, and a share of the distance for its form
 */
record Extrapolation(double energy, double error) {
    /** Below this variance a state is exact to rounding and screening. */
    static final double EXACT = 1e-10;

    /** States of different kinds lie on different lines. Whole ladders have missed by up to this share of the distance. */
    private static final double FORM = 0.4;

    /** The variance has heavy tails, and is known only to about this share of itself. */
    private static final double VARIANCE_NOISE = 0.15;

    /** A state with more than so many times the last one's variance says little about the end of the line. */
    private static final double WIDEST = 12;

    /** The least ratio of the largest variance to the smallest. */
    private static final double LEAST_RANGE = 1.5;

    private static final int LEAST_POINTS = 3;

    /** From the kept rungs, the best last. None if they are too few or too alike, or their energy does not fall with it. */
    static Optional<Extrapolation> of(List<Rung> ladder) {
        Rung last = ladder.get(ladder.size() - 1);
        if (last.variance() < EXACT && last.error() == 0) {
            return Optional.of(new Extrapolation(last.energy(), Math.sqrt(last.variance())));
        }
        List<Rung> all = ladder.stream()
                .filter(rung -> rung.variance() > 0 && Double.isFinite(rung.energy() + rung.error()))
                .toList();
        double least = all.stream().mapToDouble(Rung::variance).min().orElse(0);
        List<Rung> near =
                all.stream().filter(rung -> rung.variance() <= WIDEST * least).toList();
        List<Rung> points =
                near.size() >= LEAST_POINTS ? near : all.subList(Math.max(0, all.size() - LEAST_POINTS), all.size());
        DoubleSummaryStatistics variances =
                points.stream().mapToDouble(Rung::variance).summaryStatistics();
        if (points.size() < LEAST_POINTS || variances.getMax() < LEAST_RANGE * variances.getMin()) {
            return Optional.empty();
        }
        // The first slope serves to turn the noise of the variances into that of the energies.
        Line line = Line.fit(points, Line.fit(points, Double.NaN).slope());
        if (!(line.slope() > 0 && line.intercept() < last.energy())) {
            return Optional.empty();
        }
        return Optional.of(new Extrapolation(
                line.intercept(), Math.hypot(line.error(), FORM * (last.energy() - line.intercept()))));
    }

    private record Line(double intercept, double slope, double error) {
        /** Weighted least squares; with no slope to go by, unweighted. Scatter beyond the errors widens the result's. */
        static Line fit(List<Rung> points, double roughSlope) {
            ToDoubleFunction<Rung> weight = rung -> Double.isNaN(roughSlope)
                    ? 1
                    : Math.pow(Math.hypot(rung.error(), VARIANCE_NOISE * roughSlope * rung.variance()), -2);
            ToDoubleFunction<ToDoubleFunction<Rung>> sum = term -> points.stream()
                    .mapToDouble(rung -> weight.applyAsDouble(rung) * term.applyAsDouble(rung))
                    .sum();
            double total = sum.applyAsDouble(rung -> 1);
            double x = sum.applyAsDouble(Rung::variance) / total;
            double y = sum.applyAsDouble(Rung::energy) / total;
            double spread = sum.applyAsDouble(rung -> Math.pow(rung.variance() - x, 2));
            double slope = sum.applyAsDouble(rung -> (rung.variance() - x) * (rung.energy() - y)) / spread;
            double chiSquare =
                    sum.applyAsDouble(rung -> Math.pow(rung.energy() - y - slope * (rung.variance() - x), 2));
            double widening = Math.max(1, chiSquare / (points.size() - 2));
            return new Line(y - slope * x, slope, Math.sqrt(widening * (1 / total + x * x / spread)));
        }
    }
}
