package org.sjmf.engine.energy;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.wavefunction.RatioTables;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.table.BlockOrder;
import org.sjmf.engine.table.Occupation;
import org.sjmf.linalg.kernel.BlockKernels;
import org.sjmf.linalg.kernel.BlockOffsets;
import org.sjmf.linalg.kernel.SpreadTable;

/** The ratios that a walker's {@link RatioTables} give for the excitations in a work space. One thread owns it. */
final class RatioEstimates {
    /** For each lane of each active block, times the Jastrow's fields; zero where b is occupied. */
    double[] doubles = {};

    /** For each single, of the reference alone. */
    double[] singles = {};

    private final BlockOrder order;
    private final BlockOffsets offsets;
    private @Nullable SpreadTable spread;

    RatioEstimates(DoubleExcitations excitations) {
        order = excitations.order();
        offsets = excitations.offsets();
    }

    void find(ReferenceWalker walker, Occupation occupation, double[] field, Workspace work) {
        if (doubles.length < work.blocks * LANES) {
            doubles = new double[(work.blocks + work.blocks / 4) * LANES];
        }
        if (singles.length == 0) {
            singles = new double[work.from.length];
        }
        Arrays.fill(doubles, 0, work.blocks * LANES, 0);
        Arrays.fill(singles, 0, work.singles, 0);
        walker.estimates((re, im, table) -> {
            for (int n = 0; n < work.singles; n++) {
                int at = 2 * (work.from[n] * field.length + work.to[n]);
                singles[n] += re * table[at] - im * table[at + 1];
            }
            if (work.blocks > 0) {
                BlockKernels.BEST.addDoubles(
                        spread(re, im, table, occupation, field), offsets, work.active, 0, work.blocks, doubles);
            }
        });
    }

    /** S[i, a] = sqrt(w) T[i, a] field[a] / field[i], since a double ratio is a product of two entries. */
    private SpreadTable spread(double re, double im, double[] table, Occupation occupation, double[] field) {
        if (spread == null) {
            spread = new SpreadTable(offsets, false);
        }
        double root = Math.sqrt(Math.hypot(re, im));
        double angle = Math.atan2(im, re) / 2;
        double rootRe = root * Math.cos(angle);
        double rootIm = root * Math.sin(angle);
        int stride = offsets.stride();
        for (int e = 0; e < occupation.electrons(); e++) {
            int i = occupation.orbitalIn(e);
            int row = offsets.at(order.placeOf(i), 0);
            double loss = 1 / field[i];
            Arrays.fill(spread.re, row, row + stride, 0);
            Arrays.fill(spread.im, row, row + stride, 0);
            for (int slot = occupation.electrons(); slot < field.length; slot++) {
                int a = occupation.orbitalIn(slot);
                double x = table[2 * (i * field.length + a)] * field[a] * loss;
                double y = table[2 * (i * field.length + a) + 1] * field[a] * loss;
                spread.re[row + order.placeOf(a)] = rootRe * x - rootIm * y;
                spread.im[row + order.placeOf(a)] = rootRe * y + rootIm * x;
            }
        }
        return spread;
    }
}
