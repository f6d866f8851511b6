package org.sjmf.engine.table;

import java.util.ArrayList;
import java.util.List;

/** What {@link Ratios#prepareBlocks} leaves for {@link Ratios#blocks}. Walkers of one reference type can share it. */
public final class BlockWork {
    final List<Spread> spreads = new ArrayList<>();
    final BlockOrder order;
    double[] field = {};

    public BlockWork(BlockOrder order) {
        this.order = order;
    }
}
