package org.sjmf.montecarlo.optimization;

import java.util.Arrays;
import java.util.List;
import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.Vectors;

/** The metric as a matrix over the samples, by (X'X + shift)^-1 X' = X' (X X' + shift)^-1. */
final class MinSr extends FactoredMetric {
    private final int size;
    private final RowGram gram;
    private int first;

    MinSr(Jacobian batch, Team team, int samples) {
        super(batch, team, samples);
        size = samples;
        gram = new RowGram(team, batch.groups(), samples);
    }

    @Override
    public void factor(double shift) {
        List<JacobianRow> mine = batch.rows();
        first = (int)
                Arrays.stream(RowGram.counts(team, mine.size()), 0, team.rank()).sum();
        float[][] lower = gram.compute(mine);
        batch.addGramOfProducts(lower);
        centre(lower, gathered(batch.roots()));
        factor(lower, shift);
    }

    @Override
    public double[] fit(double[] target, double[] prior) {
        double[] solution = cholesky.solve(gathered(Vectors.plus(target, -1, batch.times(prior))));
        return Vectors.plus(prior, 1, batch.transposeTimes(Arrays.copyOfRange(solution, first, first + target.length)));
    }

    /** A sample vector over all ranks, padded with zeros to the size of the matrix. */
    private double[] gathered(double[] sampleVector) {
        double[] all = new double[size];
        System.arraycopy(sampleVector, 0, all, first, sampleVector.length);
        team.sum(all);
        return all;
    }

    /**
     * Turns K = R R' into X X' = scale^2 (1 - u u') K (1 - u u'), plus u u'. That last term changes no solution, and
     * keeps the matrix definite along u, where the rounding errors of the subtraction gather.
     */
    private void centre(float[][] lower, double[] u) {
        double square = batch.scale() * batch.scale();
        double[] product = new double[u.length];
        for (int i = 0; i < u.length; i++) {
            float[] row = lower[i];
            double sum = 0;
            for (int j = 0; j < i; j++) {
                sum += row[j] * u[j];
                product[j] += row[j] * u[i];
            }
            product[i] += sum + row[i] * u[i];
        }
        double[] ku = Vectors.times(square, product);
        double[] v = Vectors.plus(ku, -(Vectors.dot(u, ku) + 1) / 2, u);
        team.parallel(thread -> {
            for (int i = thread; i < u.length; i += team.threads()) {
                float[] row = lower[i];
                for (int j = 0; j <= i; j++) {
                    row[j] = (float) (square * row[j] - u[i] * v[j] - v[i] * u[j]);
                }
            }
        });
    }
}
