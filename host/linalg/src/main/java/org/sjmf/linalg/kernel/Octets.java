package org.sjmf.linalg.kernel;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Cuts blocks into runs of up to eight whose j lie within eight places, so that one mask tells which of a run have j
 * occupied. Immutable.
 */
public final class Octets {
    public static final int SIZE = 8;

    private static final long ONES = 0x0101010101010101L;

    private static final long HIGHEST = 0x8080808080808080L;

    /** Brings the highest bits of the eight bytes together in the last byte. */
    private static final long COLLECT = 0x0002040810204081L;

    /** Two for each octet. The first has, in byte k, bit j - j0 for its k-th block; the second has its first block and j0. */
    private final long[] words;

    private final int[] firstOfGroup;

    /** No octet reaches from one group of blocks into the next. Within a group j must not fall. */
    public Octets(long[] codes, int[] firstBlockOfGroup) {
        LongStream.Builder built = LongStream.builder();
        IntStream.Builder firsts = IntStream.builder().add(0);
        int count = 0;
        for (int group = 1; group < firstBlockOfGroup.length; group++) {
            int end = firstBlockOfGroup[group];
            for (int block = firstBlockOfGroup[group - 1]; block < end; count++) {
                int first = block;
                int lowest = BlockCode.j(codes[first]);
                long bits = 0;
                for (; block < Math.min(end, first + SIZE) && BlockCode.j(codes[block]) < lowest + SIZE; block++) {
                    bits |= 1L << (Byte.SIZE * (block - first) + BlockCode.j(codes[block]) - lowest);
                }
                built.add(bits).add(first | (long) lowest << Integer.SIZE);
            }
            firsts.add(count);
        }
        words = built.build().toArray();
        firstOfGroup = firsts.build().toArray();
    }

    public int size() {
        return words.length / 2;
    }

    /** The first octet of a group, or the number of all for the group after the last. */
    public int firstOf(int group) {
        return firstOfGroup[group];
    }

    /** The window of a place, from that of the next: in each byte, the occupations of the eight places from there on. */
    public static long window(long next, int filled) {
        return (next << 1 & ~ONES) | (-filled & ONES);
    }

    int firstBlock(int octet) {
        return (int) words[2 * octet + 1];
    }

    /** Has bit k set if the octet's k-th block has j occupied. */
    int mask(int octet, long[] windows) {
        long bits = words[2 * octet] & windows[(int) (words[2 * octet + 1] >>> Integer.SIZE)];
        // A byte has one bit at most, so the sum sets its highest without a carry into the next.
        return (int) (((bits + ~HIGHEST) & HIGHEST) * COLLECT >>> (Long.SIZE - SIZE));
    }
}
