package org.sjmf.api.wavefunction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Says for each entry of a matrix which complex parameter it holds, and with what sign. */
public final class Placement {
    /** The code of an entry that is always zero. */
    public static final int ZERO = 0;

    private final int rows;
    private final int columns;
    private final int[] codes;

    /** An entry's code is {@link #ZERO}, or plus or minus {@link #parameter}. */
    public Placement(int rows, int columns, IntBinaryOperator code) {
        this.rows = rows;
        this.columns = columns;
        codes = new int[rows * columns];
        for (int k = 0; k < codes.length; k++) {
            codes[k] = code.applyAsInt(k / columns, k % columns);
        }
    }

    /** The code of the k-th parameter. */
    public static int parameter(int k) {
        return k + 1;
    }

    /** A matrix of free entries, which hold the parameters from {@code first} on, row by row. */
    public static Placement dense(int rows, int columns, int first) {
        return new Placement(rows, columns, (row, column) -> parameter(first + row * columns + column));
    }

    /** An antisymmetric matrix, from the codes above its diagonal. */
    public static Placement antisymmetric(int size, IntBinaryOperator above) {
        return new Placement(
                size, size, (p, q) -> p == q ? ZERO : p < q ? above.applyAsInt(p, q) : -above.applyAsInt(q, p));
    }

    public int code(int row, int column) {
        return codes[row * columns + column];
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** One past the last parameter that this matrix holds. */
    public int parameters() {
        int count = 0;
        for (int code : codes) {
            count = Math.max(count, Math.abs(code));
        }
        return count;
    }

    /** Whether the transposed matrix is this one times the sign, whatever the parameters. */
    public boolean mirrors(int sign) {
        return rows == columns
                && IntStream.range(0, codes.length).allMatch(k -> codes[k] == sign * code(k % columns, k / columns));
    }

    BitSet held() {
        BitSet held = new BitSet();
        Arrays.stream(codes).filter(code -> code != ZERO).forEach(code -> held.set(Math.abs(code) - 1));
        return held;
    }
}
