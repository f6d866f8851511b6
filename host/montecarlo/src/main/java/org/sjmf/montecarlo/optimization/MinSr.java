package org.sjmf.montecarlo.optimization;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.Vectors;

/**
 * The metric as a matrix over the samples, by (X'X + shift)^-1 X' = X' (X X' + shift)^-1.
 *
 * <p>Ranks trade their samples for a share of the parameters of all samples, and add up the Gram matrices of those.
 */
final class MinSr extends Metric {
    private final List<JacobianRow> received = new ArrayList<>();
    private int first;

    MinSr(Jacobian batch, Team team, int samples) {
        super(batch, team, samples);
    }

    @Override
    public void factor(double shift) {
        Sparsity groups = batch.groups();
        List<JacobianRow> mine = batch.rows();
        double[] counts = new double[team.ranks()];
        counts[team.rank()] = mine.size();
        team.sum(counts);
        first = (int) Arrays.stream(counts, 0, team.rank()).sum();
        List<JacobianRow> rows = team.ranks() == 1 ? mine : exchange(mine, counts);
        int firstGroup = groups.firstOfShare(team.rank(), team.ranks());
        int blocks = groups.firstOfShare(team.rank() + 1, team.ranks()) - firstGroup;
        float[][] lower = gram.compute(blocks, (number, block) -> {
            block.clear(groups.length(firstGroup + number));
            for (int n = 0; n < rows.size(); n++) {
                rows.get(n).addTo(block, n, firstGroup + number);
            }
        });
        centre(lower, gathered(batch.roots()));
        factor(lower, shift);
    }

    @Override
    public double[] fit(double[] target, double[] prior) {
        double[] solution = cholesky.solve(gathered(Vectors.plus(target, -1, batch.times(prior))));
        return Vectors.plus(prior, 1, batch.transposeTimes(Arrays.copyOfRange(solution, first, first + target.length)));
    }

    private List<JacobianRow> exchange(List<JacobianRow> mine, double[] counts) {
        Sparsity groups = batch.groups();
        byte[][] messages = new byte[team.ranks()][];
        for (int rank = 0; rank < messages.length; rank++) {
            int from = groups.firstOfShare(rank, team.ranks());
            int to = groups.firstOfShare(rank + 1, team.ranks());
            messages[rank] = new byte
                    [Math.toIntExact(
                            mine.stream().mapToLong(row -> row.bytes(from, to)).sum())];
            ByteBuffer message = wrap(messages[rank]);
            mine.forEach(row -> row.write(message, from, to));
        }
        messages = team.exchange(messages);
        int from = groups.firstOfShare(team.rank(), team.ranks());
        int to = groups.firstOfShare(team.rank() + 1, team.ranks());
        int rows = 0;
        for (int rank = 0; rank < messages.length; rank++) {
            ByteBuffer message = wrap(messages[rank]);
            for (int n = 0; n < counts[rank]; n++) {
                if (rows == received.size()) {
                    received.add(new JacobianRow(groups));
                }
                received.get(rows++).read(message, from, to);
            }
        }
        return received.subList(0, rows);
    }

    private static ByteBuffer wrap(byte[] message) {
        return ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A sample vector over all ranks, padded with zeros to the size of the matrix. */
    private double[] gathered(double[] sampleVector) {
        double[] all = new double[gram.size()];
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
