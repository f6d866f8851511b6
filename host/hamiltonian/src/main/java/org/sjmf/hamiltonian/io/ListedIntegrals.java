package org.sjmf.hamiltonian.io;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The two-body integrals of a file, with the index orders under which it lists them. The eight orders of p &ge; q,
 * r &ge; s and pq &ge; rs fall into two sets that are equal in any real Hermitian Hamiltonian: the direct one of (pq|rs),
 * and the crossed one of (pq|sr). If p = q or r = s there is only the first.
 */
final class ListedIntegrals {
    /** Bit k of a set's orders is for the order k, a sum of these: (pq|rs) as (qp|sr), and as (rs|pq). */
    private static final int MIRRORED = 1;

    private static final int SWAPPED = 2;

    private static final int ORDER_BITS = 4;
    private static final int ORDERS = (1 << ORDER_BITS) - 1;

    private static final int[] NO_KEYS = {};
    private static final double[] NO_VALUES = {};

    private final int orbitals;

    /** For each pq, ascending: rs, then a bit for the crossed set, then its orders. */
    private final int[][] keys;

    private final double[][] values;
    private final int[] sizes;

    /** One integral's two sets. A set that is not listed has no orders, and the value 0. */
    record Entry(int p, int q, int r, int s, double direct, int directOrders, double crossed, int crossedOrders) {
        boolean hasTwoSets() {
            return p != q && r != s;
        }

        /** Whether the sets are (pq|pq) and (pq|qp). */
        boolean isExchange() {
            return p == r && q == s && p != q;
        }
    }

    ListedIntegrals(int orbitals) {
        this.orbitals = orbitals;
        sizes = new int[pair(orbitals, 0)];
        keys = new int[sizes.length][];
        values = new double[sizes.length][];
        Arrays.fill(keys, NO_KEYS);
        Arrays.fill(values, NO_VALUES);
    }

    int orbitals() {
        return orbitals;
    }

    /** Sets (pq|rs) and its three equals. Returns the value that it replaces, or NaN if there was none. */
    double set(int p, int q, int r, int s, double value) {
        int row = Math.max(pair(p, q), pair(r, s));
        int key = key(p, q, r, s);
        int at = find(row, key);
        int size = sizes[row];
        double before = Double.NaN;
        if (at < size && (keys[row][at] & ~ORDERS) == key) {
            before = values[row][at];
        } else {
            if (size == keys[row].length) {
                // A row is full at one or at two sets for each rs.
                int capacity = Math.min(size <= row ? row + 1 : 2 * (row + 1), 2 * size + 1);
                keys[row] = Arrays.copyOf(keys[row], capacity);
                values[row] = Arrays.copyOf(values[row], capacity);
            }
            System.arraycopy(keys[row], at, keys[row], at + 1, size - at);
            System.arraycopy(values[row], at, values[row], at + 1, size - at);
            keys[row][at] = key;
            sizes[row]++;
        }
        keys[row][at] |= orders(p, q, r, s);
        values[row][at] = value;
        return before;
    }

    /** Whether (qp|sr) or (sr|qp), the Hermitian conjugate of (pq|rs), is listed and is another integral. */
    boolean hasConjugate(int p, int q, int r, int s) {
        int row = Math.max(pair(p, q), pair(r, s));
        int conjugates = (orders(q, p, s, r) | orders(s, r, q, p)) & ~(orders(p, q, r, s) | orders(r, s, p, q));
        return (keys[row][find(row, key(p, q, r, s))] & conjugates) != 0;
    }

    /** Visits the integrals in ascending order. With {@code release}, it lets go of each row as soon as it can. */
    void forEach(boolean release, Consumer<Entry> visitor) {
        for (int p = 0; p < orbitals; p++) {
            for (int q = 0; q <= p; q++) {
                visitRow(p, q, visitor);
                if (release) {
                    keys[pair(p, q)] = NO_KEYS;
                    values[pair(p, q)] = NO_VALUES;
                    sizes[pair(p, q)] = 0;
                }
            }
        }
    }

    private void visitRow(int p, int q, Consumer<Entry> visitor) {
        int row = pair(p, q);
        int r = 0;
        int at = 0;
        while (at < sizes[row]) {
            int column = keys[row][at] >> (ORDER_BITS + 1);
            while (pair(r + 1, 0) <= column) {
                r++;
            }
            int direct = keys[row][at] >> ORDER_BITS == 2 * column ? at++ : -1;
            int crossed = at < sizes[row] && keys[row][at] >> ORDER_BITS == 2 * column + 1 ? at++ : -1;
            visitor.accept(new Entry(
                    p,
                    q,
                    r,
                    column - pair(r, 0),
                    direct < 0 ? 0 : values[row][direct],
                    direct < 0 ? 0 : keys[row][direct] & ORDERS,
                    crossed < 0 ? 0 : values[row][crossed],
                    crossed < 0 ? 0 : keys[row][crossed] & ORDERS));
        }
    }

    /** Where the key stands or belongs. Stored keys have an order, so the search never hits. */
    private int find(int row, int key) {
        int size = sizes[row];
        return size == 0 || keys[row][size - 1] < key ? size : -Arrays.binarySearch(keys[row], 0, size, key) - 1;
    }

    private static int key(int p, int q, int r, int s) {
        return (2 * Math.min(pair(p, q), pair(r, s)) + ((p - q) * (r - s) < 0 ? 1 : 0)) << ORDER_BITS;
    }

    /** The bits of all the orders that spell these indices. */
    private static int orders(int p, int q, int r, int s) {
        return (pair(p, q) >= pair(r, s) ? directions(p, q, r, s) : 0)
                | (pair(p, q) <= pair(r, s) ? directions(r, s, p, q) << SWAPPED : 0);
    }

    private static int directions(int p, int q, int r, int s) {
        int direction = p != q ? p - q : r - s;
        return (direction >= 0 ? 1 : 0) | (direction <= 0 ? 1 << MIRRORED : 0);
    }

    private static int pair(int p, int q) {
        return p >= q ? p * (p + 1) / 2 + q : q * (q + 1) / 2 + p;
    }

    /** Whether a set is listed under every order. */
    static boolean isComplete(int orders) {
        return orders == ORDERS;
    }

    /** Whether a set is listed both as it is and as its Hermitian conjugate. */
    static boolean isMirrored(int orders) {
        int plain = 1 | 1 << SWAPPED;
        return (orders & plain) != 0 && (orders & plain << MIRRORED) != 0;
    }
}
