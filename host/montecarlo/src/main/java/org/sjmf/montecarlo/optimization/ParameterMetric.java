package org.sjmf.montecarlo.optimization;

import java.util.List;
import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.Vectors;
import org.sjmf.linalg.dense.Block;
import org.sjmf.linalg.dense.Cholesky;
import org.sjmf.linalg.dense.FloatKernels;
import org.sjmf.linalg.dense.Gram;
import org.sjmf.platform.machine.Memory;

/** The metric as a matrix over the parameters, to which each rank adds its own samples. */
public final class ParameterMetric extends FactoredMetric {
    private final Gram gram;
    private double shift;

    public ParameterMetric(Jacobian batch, Team team) {
        super(batch, team, batch.groups().parameters());
        gram = new Gram(team, FloatKernels.BEST, batch.groups().parameters());
    }

    /** Whether this, and a batch of so many samples, fit in the memory of every rank. */
    public static boolean fits(Jacobian batch, Team team, long samples) {
        int size = batch.groups().parameters();
        double[] misfits = {Memory.fits(batch.bytes(samples) + Gram.bytes(team, size) + Cholesky.bytes(size)) ? 0 : 1};
        team.sum(misfits);
        return misfits[0] == 0;
    }

    @Override
    public void factor(double wantedShift) {
        List<JacobianRow> rows = batch.rows();
        double[] roots = batch.roots();
        float[] mean = Vectors.toFloat(batch.combine(roots));
        int blocks = (rows.size() + Block.MAX_DEPTH - 1) / Block.MAX_DEPTH;
        float[][] lower = gram.compute(blocks, (number, block) -> {
            int first = number * Block.MAX_DEPTH;
            int count = Math.min(Block.MAX_DEPTH, rows.size() - first);
            float[] column = new float[mean.length];
            block.clear(count);
            for (int n = 0; n < count; n++) {
                float root = (float) roots[first + n];
                for (int k = 0; k < column.length; k++) {
                    column[k] = -root * mean[k];
                }
                rows.get(first + n).addTo(column, (float) batch.scale());
                block.setColumn(n, column);
            }
        });
        shift = factor(lower, wantedShift);
    }

    @Override
    public double[] fit(double[] target, double[] prior) {
        return solve(Vectors.plus(batch.transposeTimes(target), shift, prior));
    }

    /** The solution x of (X'X + shift) x = b. Not collective. */
    public double[] solve(double[] b) {
        return cholesky.solve(b);
    }
}
