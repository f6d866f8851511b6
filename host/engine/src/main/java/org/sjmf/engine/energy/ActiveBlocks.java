package org.sjmf.engine.energy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.engine.table.BlockOrder;
import org.sjmf.engine.table.Occupation;
import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.BlockKernels;
import org.sjmf.linalg.kernel.Octets;

/** Finds the blocks with i and j occupied and a empty, without a branch on any of them. Immutable. */
final class ActiveBlocks {
    private final BlockOrder order;
    private final Octets octets;

    /** The first octet of each spin orbital i, and the a of each octet. */
    private final int[] firstOctet;

    private final char[] targets;

    /**
     * @param firstGroup of each spin orbital i; a group is the blocks of one i and a
     * @param firstBlock of each group
     */
    ActiveBlocks(BlockOrder order, long[] codes, int[] firstGroup, int[] firstBlock) {
        this.order = order;
        octets = new Octets(codes, firstBlock);
        firstOctet = IntStream.of(firstGroup).map(octets::firstOf).toArray();
        targets = new char[octets.size()];
        for (int group = 0; group + 1 < firstBlock.length; group++) {
            int a = order.orbitalAt(BlockCode.a(codes[firstBlock[group]]));
            Arrays.fill(targets, octets.firstOf(group), octets.firstOf(group + 1), (char) a);
        }
    }

    int octets() {
        return targets.length;
    }

    int spinOrbitals() {
        return firstOctet.length - 1;
    }

    /** Lists them in the work space. */
    void list(Occupation occupation, Workspace work) {
        long window = 0;
        for (int place = spinOrbitals() - 1; place >= 0; place--) {
            window = Octets.window(window, occupation.filled(order.orbitalAt(place)));
            work.windows[place] = window;
        }
        int[] chosen = work.octets;
        int count = 0;
        for (int e = 0; e < occupation.electrons(); e++) {
            int i = occupation.orbitalIn(e);
            for (int octet = firstOctet[i], end = firstOctet[i + 1]; octet < end; octet++) {
                chosen[count] = octet;
                count += 1 - occupation.filled(targets[octet]);
            }
        }
        work.blocks = BlockKernels.BEST.list(octets, chosen, count, work.windows, work.active);
    }
}
