package org.sjmf.statistics;

import java.util.Arrays;

/** The errors of a vector, from what each of a few consecutive parts of a run adds to its deviation. */
final class Scatter {
    /** An element whose squared error is below this is fixed by symmetry, and says nothing of the walk. */
    private static final double ROUNDING = 1e-24;

    private final double[] squares;
    private final double[] fourths;
    private final double[] neighbours;
    private double[] last;
    private double squaredShares;
    private int parts;

    Scatter(int size) {
        squares = new double[size];
        fourths = new double[size];
        neighbours = new double[size];
        last = new double[size];
    }

    /** Adds the next part, which has this share of the weight. It keeps the array. */
    void add(double share, double[] residuals) {
        for (int k = 0; k < squares.length; k++) {
            double square = residuals[k] * residuals[k];
            squares[k] += square;
            fourths[k] += square * square;
            neighbours[k] += residuals[k] * last[k];
        }
        last = residuals;
        squaredShares += share * share;
        parts++;
    }

    /** The squared errors if the parts are independent; NaN if there are fewer than two. */
    double[] squares() {
        return Arrays.stream(squares)
                .map(sum -> parts < 2 ? Double.NaN : sum / (1 - squaredShares))
                .toArray();
    }

    /** The same with the correlation of neighbouring parts, and widened to cover 68% although they are noisy. */
    double[] squaredErrors() {
        double[] errors = squares();
        double correlated = 1 + 2 * correlation();
        for (int k = 0; k < errors.length; k++) {
            if (squares[k] > ROUNDING) {
                // Student's t at one sigma is 1 + 1 / 2 nu, and Satterthwaite's 2 / nu is the relative variance of the
                // sum.
                double spread = fourths[k] / (squares[k] * squares[k]) - 1.0 / parts;
                errors[k] *= correlated * Math.pow(1 + spread / 4, 2);
            }
        }
        return errors;
    }

    /**
     * The mean over the elements, or zero if that is within twice its noise. Subtracting the mean of the parts biases
     * it by -1 / parts.
     */
    private double correlation() {
        double sum = 0;
        int count = 0;
        for (int k = 0; k < squares.length; k++) {
            if (squares[k] > ROUNDING) {
                sum += neighbours[k] / squares[k] + 1.0 / parts;
                count++;
            }
        }
        return sum > 2 * Math.sqrt((double) count / parts) ? sum / count : 0;
    }
}
