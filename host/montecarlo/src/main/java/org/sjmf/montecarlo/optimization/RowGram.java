package org.sjmf.montecarlo.optimization;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.dense.FloatKernels;
import org.sjmf.linalg.dense.Gram;

/**
 * The scalar products of all ranks' rows. Ranks trade their rows for a share of the columns of all rows, and add up the
 * Gram matrices of those.
 */
final class RowGram {
    private final Team team;
    private final Sparsity groups;
    private final int[][] shares;
    private final Gram gram;
    private final List<JacobianRow> received = new ArrayList<>();

    /** For at most so many rows in all. */
    RowGram(Team team, Sparsity groups, int size) {
        this.team = team;
        this.groups = groups;
        shares = groups.deal(team.ranks());
        gram = new Gram(team, FloatKernels.BEST, size);
    }

    /** Collective: the lower triangle, in the order of the ranks. The next call overwrites it. */
    float[][] compute(List<JacobianRow> mine) {
        List<JacobianRow> rows = team.ranks() == 1 ? mine : exchange(mine);
        int[] share = shares[team.rank()];
        return gram.compute(share.length, (number, block) -> {
            block.clear(groups.length(share[number]));
            for (int n = 0; n < rows.size(); n++) {
                rows.get(n).addTo(block, n, share[number]);
            }
        });
    }

    /** Collective: how many rows each rank has. */
    static double[] counts(Team team, int mine) {
        double[] counts = new double[team.ranks()];
        counts[team.rank()] = mine;
        team.sum(counts);
        return counts;
    }

    private List<JacobianRow> exchange(List<JacobianRow> mine) {
        double[] counts = counts(team, mine.size());
        byte[][] messages = new byte[team.ranks()][];
        for (int rank = 0; rank < messages.length; rank++) {
            int[] share = shares[rank];
            List<JacobianRow> sent = rank == team.rank() ? List.of() : mine;
            messages[rank] = new byte
                    [Math.toIntExact(
                            sent.stream().mapToLong(row -> row.bytes(share)).sum())];
            ByteBuffer message = wrap(messages[rank]);
            sent.forEach(row -> row.write(message, share));
        }
        messages = team.exchange(messages);
        List<JacobianRow> rows = new ArrayList<>();
        int used = 0;
        for (int rank = 0; rank < messages.length; rank++) {
            if (rank == team.rank()) {
                rows.addAll(mine);
                continue;
            }
            ByteBuffer message = wrap(messages[rank]);
            for (int n = 0; n < counts[rank]; n++) {
                if (used == received.size()) {
                    received.add(new JacobianRow(groups));
                }
                received.get(used).read(message, shares[team.rank()]);
                rows.add(received.get(used++));
            }
        }
        return rows;
    }

    private static ByteBuffer wrap(byte[] message) {
        return ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    }
}
