package org.sjmf.hamiltonian.io;

import java.io.IOException;
import java.io.Reader;
import org.sjmf.api.InputException;

/** Splits a large text into lines, and lines into fields as Fortran does, without making a string of each. */
final class LineScanner {
    static final int MAX_LINE = 1 << 17;
    private static final int MAX_FIELDS = 8;
    private static final int SHOWN = 60;

    private final Reader in;
    private final char[] buffer = new char[MAX_LINE];
    private final int[] starts = new int[MAX_FIELDS];
    private final int[] ends = new int[MAX_FIELDS];
    private int filled;
    private int start;
    private int end;
    private int next;
    private boolean afterReturn;
    private long line;
    private long characters;

    LineScanner(Reader in) {
        this.in = in;
    }

    /** Moves to the next line; false at the end of the text. */
    boolean advance() throws IOException {
        start = next;
        if (afterReturn && (start < filled || refill()) && buffer[start] == '\n') {
            start++;
        }
        line++;
        int length = 0;
        while (start + length < filled || refill()) {
            char c = buffer[start + length];
            if (c == '\n' || c == '\r') {
                afterReturn = c == '\r';
                return take(length, 1);
            }
            length++;
        }
        return length > 0 && take(length, 0);
    }

    long line() {
        return line;
    }

    /** How much has been read. */
    long characters() {
        return characters;
    }

    /** The line without its comment. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (int k = start; k < end && !startsComment(buffer[k]); k++) {
            text.append(isBlank(buffer[k]) ? ' ' : buffer[k]);
        }
        return text.toString();
    }

    /** The start of the line, fit for a message. */
    String quoted() {
        String text = text().strip().replaceAll("\\p{C}", "?");
        return "'" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
    }

    /** Finds the fields between blanks and commas, and returns their number. */
    int split() {
        int count = 0;
        int k = start;
        while (k < end && count < MAX_FIELDS && !startsComment(buffer[k])) {
            if (separates(buffer[k])) {
                k++;
                continue;
            }
            starts[count] = k;
            while (k < end && !separates(buffer[k]) && !startsComment(buffer[k])) {
                k++;
            }
            ends[count++] = k;
        }
        return count;
    }

    /** A field as a count, or -1 if it is none. */
    int natural(int field) {
        long value = 0;
        for (int k = starts[field]; k < ends[field]; k++) {
            if (!isDigit(buffer[k]) || value > Integer.MAX_VALUE / 100) {
                return -1;
            }
            value = 10 * value + (buffer[k] - '0');
        }
        return (int) value;
    }

    /** A field as a real number, with any of Fortran's exponents (1E-5, 1D-5, 1Q-5, 1.0-105), or NaN if it is none. */
    double real(int field) {
        String text = new String(buffer, starts[field], ends[field] - starts[field]);
        for (int k = text.length() - 1; k >= 0; k--) {
            char c = text.charAt(k);
            if (c == 'D' || c == 'd' || c == 'Q' || c == 'q') {
                text = text.replace(c, 'E');
            } else if (c == '+' || c == '-') {
                if (k > 0 && isDigit(text.charAt(k - 1)) && text.length() == k + 4) {
                    text = text.substring(0, k) + 'E' + text.substring(k);
                }
            } else if (!isDigit(c) && c != '.' && c != 'E' && c != 'e') {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private boolean take(int length, int terminator) {
        end = start + length;
        next = end + terminator;
        characters += length + 1;
        return true;
    }

    private boolean refill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, filled - start);
        filled -= start;
        start = 0;
        if (filled == buffer.length) {
            throw new InputException("the line is longer than the limit of " + MAX_LINE + " characters");
        }
        int count = in.read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, count);
        return count > 0;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean startsComment(char c) {
        return c == '!' || c == '#';
    }

    private static boolean separates(char c) {
        return c == ',' || isBlank(c);
    }

    /** Editors add the no-break space, the byte-order mark and DOS's end-of-file mark. */
    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\f' || c == '\u00A0' || c == '\uFEFF' || c == 0x1a;
    }
}
