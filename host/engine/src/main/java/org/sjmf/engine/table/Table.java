package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import org.ejml.data.ZMatrixRMaj;
import org.sjmf.linalg.kernel.Kernels;

/**
 * One {@link Term} at one determinant: the complex ratios R[e, h] for moving the electron in slot e to the hole in slot
 * h, and a complex weight w, its share of the amplitude. Ratios are returned as their share Re(w R) of the whole ratio.
 */
abstract sealed class Table permits DeterminantTable, PfaffianTable {
    /** Matrices are scaled to entries of order one, so a smaller pivot is rounding error on zero. */
    private static final double ZERO = 1e-14;

    /** Stands in for a zero pivot: a term that vanishes here may still add to the neighbours' amplitudes. */
    static final double FLOOR = 1e-8;

    final Term term;
    final Occupation occupation;
    final ComplexTable ratios;
    double weightRe;
    double weightIm;

    /** After {@link #build}: the logarithm of what the weight leaves out of the term's size. */
    double logSize;

    /** After {@link #build}: whether the term vanishes. */
    boolean singular;

    /** About the relative error that the pivots since {@link #build} have left, in units of the rounding error. */
    double drift;

    /** The hole in slot h has the column h - shift. */
    private final int shift;

    Table(Term term, Occupation occupation, ComplexTable ratios, int shift) {
        this.term = term;
        this.occupation = occupation;
        this.ratios = ratios;
        this.shift = shift;
    }

    /** Keeps the ratios to about 1e-11, and the rebuilds, which cost 2N pivots, to a few per cent of the time. */
    static double mostDrift(int electrons) {
        return 1e4 + 200.0 * electrons;
    }

    /** Computes the table and the term's value from its matrix. */
    abstract void build();

    /** The share of the ratio for two electrons, from slot e to h and from f to g. */
    abstract double ratio(int e, int h, int f, int g);

    /** Updates the table and the weight for a move. If the drift is then infinite, the table is void. */
    abstract void move(int e, int h);

    abstract void move(int e, int h, int f, int g);

    /** Adds w times the derivative of the term's logarithm with respect to the reference's matrix. */
    abstract void addDerivative(ZMatrixRMaj derivative);

    final double ratio(int e, int h) {
        int at = ratios.at(e, h - shift);
        return weightRe * ratios.data[at] - weightIm * ratios.data[at + LANES];
    }

    /** Adds the share of each minor R[e,h] R[f,g] - R[e,g] R[f,h]. */
    void addDoubles(PairMoves moves) {
        int e = occupation.slotOf(moves.i);
        int f = occupation.slotOf(moves.j);
        double[] firstRe = moves.rows[0];
        double[] firstIm = moves.rows[1];
        double[] secondRe = moves.rows[2];
        double[] secondIm = moves.rows[3];
        for (int x = 0; x < moves.end; x++) {
            int h = occupation.slotOf(moves.holes[x]) - shift;
            firstRe[x] = weightRe * ratios.re(e, h) - weightIm * ratios.im(e, h);
            firstIm[x] = weightRe * ratios.im(e, h) + weightIm * ratios.re(e, h);
            secondRe[x] = ratios.re(f, h);
            secondIm[x] = ratios.im(f, h);
        }
        for (int x = 0; x < moves.middle; x++) {
            int row = x * moves.holes.length;
            for (int y = moves.middle; y < moves.end; y++) {
                moves.ratios[row + y] += (firstRe[x] * secondRe[y] - firstIm[x] * secondIm[y])
                        - (firstRe[y] * secondRe[x] - firstIm[y] * secondIm[x]);
            }
        }
    }

    /** Adds the share of each ratio that {@link Ratios#pairs} gives. */
    void addPairs(HopPairs hops, int first, int end) {
        for (int y = 0; y < end; y++) {
            int e = occupation.slotOf(hops.from[y]);
            int h = occupation.slotOf(hops.to[y]) - shift;
            hops.rows[y] = 2 * LANES * e;
            hops.columns[y] = ratios.at(0, h);
            hops.re[y] = ratios.re(e, h);
            hops.im[y] = ratios.im(e, h);
        }
        for (int x = first, at = 0; x < end; at += x++) {
            addMinors(hops, x, at);
        }
    }

    private void addMinors(HopPairs hops, int x, int at) {
        double[] data = ratios.data;
        int row = hops.rows[x];
        int column = hops.columns[x];
        double re = weightRe * hops.re[x] - weightIm * hops.im[x];
        double im = weightRe * hops.im[x] + weightIm * hops.re[x];
        for (int y = 0; y < x; y++) {
            int one = row + hops.columns[y];
            int two = hops.rows[y] + column;
            double crossedRe = data[one] * data[two] - data[one + LANES] * data[two + LANES];
            double crossedIm = data[one] * data[two + LANES] + data[one + LANES] * data[two];
            hops.ratios[at + y] += (re * hops.re[y] - im * hops.im[y]) - (weightRe * crossedRe - weightIm * crossedIm);
        }
    }

    /**
     * Writes the table in the {@link BlockOrder}, as S[i, a] = sqrt(w) R[i, a] field[a] / field[i], with zero
     * where a is occupied.
     */
    void spread(double[] field, Spread spread) {
        spread.prepare(weightRe, weightIm);
        int n = occupation.electrons();
        int holes = occupation.spinOrbitals() - n;
        // The first hole may lie inside a cell.
        int skipped = (n - shift) % LANES;
        for (int h = 0; h < holes; h++) {
            spread.targets[skipped + h] = spread.order.placeOf(occupation.orbitalIn(n + h));
            spread.factors[skipped + h] = field[occupation.orbitalIn(n + h)];
        }
        int cells = (skipped + holes + LANES - 1) / LANES;
        for (int e = 0; e < n; e++) {
            int i = occupation.orbitalIn(e);
            double scale = 1 / field[i];
            int at = ratios.at(e, n - shift - skipped);
            Kernels.BEST.unpack(
                    spread.rootRe * scale,
                    spread.rootIm * scale,
                    ratios.data,
                    at,
                    ratios.panelSize,
                    cells,
                    spread.factors,
                    spread.row);
            spread.setRow(spread.order.placeOf(i), skipped, skipped + holes);
        }
    }

    void copyFrom(Table other) {
        ratios.copyFrom(other.ratios);
        weightRe = other.weightRe;
        weightIm = other.weightIm;
        drift = other.drift;
    }

    final void startBuild() {
        weightRe = term.coefficientRe();
        weightIm = term.coefficientIm();
        logSize = 0;
        singular = false;
        drift = 0;
    }

    /** Takes an element as the next pivot of a build. */
    final void takePivot(ComplexTable table, int row, int column) {
        if (table.normSquared(row, column) < ZERO * ZERO) {
            table.set(row, column, FLOOR, 0);
            singular = true;
        }
        multiplyWeight(table.re(row, column), table.im(row, column));
        double size = Math.abs(weightRe) + Math.abs(weightIm);
        if (size < 1e-100 || size > 1e100) {
            logSize += Math.log(size);
            multiplyWeight(1 / size, 0);
        }
    }

    /** Takes the ratio of a move into the weight and the drift. Returns whether it is large enough to pivot on. */
    final boolean takeRatio(double re, double im) {
        multiplyWeight(re, im);
        double size = Math.abs(re) + Math.abs(im);
        drift += size > FLOOR ? size + 1 / size : Double.POSITIVE_INFINITY;
        return size > FLOOR;
    }

    final void multiplyWeight(double re, double im) {
        double real = weightRe * re - weightIm * im;
        weightIm = weightRe * im + weightIm * re;
        weightRe = real;
    }
}
