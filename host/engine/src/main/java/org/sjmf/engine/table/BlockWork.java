package org.sjmf.engine.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sjmf.linalg.kernel.BlockOffsets;

/** What {@link Ratios#prepareBlocks} leaves for {@link Ratios#blocks}. Walkers of one reference type can share it. */
public final class BlockWork {
    final List<Spread> spreads = new ArrayList<>();
    final BlockOrder order;
    final BlockOffsets offsets;
    double[] field = {};
    private @Nullable GroupedSpread grouped;

    public BlockWork(BlockOrder order, BlockOffsets offsets) {
        this.order = order;
        this.offsets = offsets;
    }

    GroupedSpread grouped(GroupedSum sum) {
        if (grouped == null || !grouped.fits(sum)) {
            grouped = new GroupedSpread(order, sum);
        }
        return grouped;
    }
}
