package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import org.ejml.data.ZMatrixRMaj;
import org.sjmf.linalg.kernel.Kernels;
import org.sjmf.linalg.kernel.SpreadTable;

/**
 * The table of pf F[n, n]: the antisymmetric matrix G over all slots, of which the upper triangle is kept. With A, B and
 * C the blocks of F among electrons, between electrons and holes, and among holes, its blocks are P = A^-1, R = A^-1 B
 * and Q = C + B^T A^-1 B. Any ratio is the Pfaffian of G on the slots involved.
 *
 * <p>Rows of F past the spin orbitals stand for unpaired orbitals. They are always occupied, in slots past the holes.
 */
final class PfaffianTable extends Table {
    private final int n;
    private final int size;
    private final Work work;

    /** Space for pivots, which the terms of one walker share. */
    static final class Work {
        private final double[] left;
        private final ComplexTable right;
        private final int[] waiting;

        Work(int size) {
            left = new double[4 * size];
            right = new ComplexTable(2, size);
            waiting = new int[size];
        }
    }

    PfaffianTable(Term term, Occupation occupation, Work work) {
        super(term, occupation, new ComplexTable(term.matrix().numRows, term.matrix().numRows), 0);
        n = occupation.electrons();
        size = term.matrix().numRows;
        this.work = work;
    }

    /** Parlett-Reid elimination of the occupied slots, a pair at a time, with partial pivoting. */
    @Override
    void build() {
        startBuild();
        ratios.clear();
        ZMatrixRMaj matrix = term.matrix();
        for (int l = 0; l < size; l++) {
            for (int k = 0; k < l; k++) {
                ratios.set(k, l, matrix.getReal(rowIn(k), rowIn(l)), matrix.getImag(rowIn(k), rowIn(l)));
            }
        }
        int[] waiting = work.waiting;
        int count = occupiedSlots();
        for (int k = 0; k < count; k++) {
            waiting[k] = occupiedSlot(k);
        }
        for (; count > 0; count -= 2) {
            int y = waiting[count - 1];
            int best = 0;
            for (int k = 1; k < count - 1; k++) {
                best = ratios.normSquared(waiting[k], y) > ratios.normSquared(waiting[best], y) ? k : best;
            }
            int x = waiting[best];
            System.arraycopy(waiting, best + 1, waiting, best, count - 2 - best);
            multiplyWeight((count - best) % 2 == 0 ? 1 : -1, 0);
            takePivot(ratios, x, y);
            pivot(x, y, true);
        }
    }

    @Override
    double ratio(int e, int h, int f, int g) {
        int pairSign = (e < f) == (h < g) ? 1 : -1;
        int e1 = Math.min(e, f);
        int e2 = Math.max(e, f);
        int h1 = Math.min(h, g);
        int h2 = Math.max(h, g);
        double re = ratios.productRe(e, h, f, g)
                - ratios.productRe(e, g, f, h)
                - pairSign * ratios.productRe(e1, e2, h1, h2);
        double im = ratios.productIm(e, h, f, g)
                - ratios.productIm(e, g, f, h)
                - pairSign * ratios.productIm(e1, e2, h1, h2);
        return weightRe * re - weightIm * im;
    }

    /** Also subtracts P[e, f] Q[h, g]. */
    @Override
    void addDoubles(PairMoves moves) {
        super.addDoubles(moves);
        int e = occupation.slotOf(moves.i);
        int f = occupation.slotOf(moves.j);
        int pair = ratios.at(Math.min(e, f), Math.max(e, f));
        double re = Integer.signum(f - e) * (weightRe * ratios.data[pair] - weightIm * ratios.data[pair + LANES]);
        double im = Integer.signum(f - e) * (weightRe * ratios.data[pair + LANES] + weightIm * ratios.data[pair]);
        for (int x = 0; x < moves.middle; x++) {
            int h = occupation.slotOf(moves.holes[x]);
            for (int y = moves.middle; y < moves.end; y++) {
                int g = occupation.slotOf(moves.holes[y]);
                int at = ratios.at(Math.min(h, g), Math.max(h, g));
                moves.ratios[x * moves.holes.length + y] -=
                        Integer.signum(g - h) * (re * ratios.data[at] - im * ratios.data[at + LANES]);
            }
        }
    }

    @Override
    void move(int e, int h) {
        if (takeRatio(ratios.re(e, h), ratios.im(e, h))) {
            pivot(e, h, false);
        }
    }

    @Override
    void move(int e, int h, int f, int g) {
        if (ratios.normSquared(e, h) >= ratios.normSquared(f, g)) {
            move(e, h);
            move(f, g);
        } else {
            move(f, g);
            move(e, h);
        }
    }

    /** d ln pf A / d A[k, l] = -P[k, l] for k &lt; l. */
    @Override
    void addDerivative(ZMatrixRMaj derivative) {
        RowMap map = term.map();
        for (int last = 1; last < occupiedSlots(); last++) {
            int l = occupiedSlot(last);
            int q = rowIn(l);
            for (int t = 0; t < map.sources(); t++) {
                double x = weightIm * map.im(q, t) - weightRe * map.re(q, t);
                double y = -weightRe * map.im(q, t) - weightIm * map.re(q, t);
                for (int first = 0; first < last; first++) {
                    int k = occupiedSlot(first);
                    int p = rowIn(k);
                    double re = x * ratios.re(k, l) - y * ratios.im(k, l);
                    double im = y * ratios.re(k, l) + x * ratios.im(k, l);
                    for (int s = 0; s < map.sources(); s++) {
                        int at = 2 * (map.source(p, s) * size + map.source(q, t));
                        derivative.data[at] += re * map.re(p, s) - im * map.im(p, s);
                        derivative.data[at + 1] += re * map.im(p, s) + im * map.re(p, s);
                    }
                }
            }
        }
    }

    /** Also subtracts P[e, f] Q[h, g]. Of each only the upper triangle is held, with no diagonal. */
    @Override
    void addPairs(HopPairs hops, int first, int end) {
        super.addPairs(hops, first, end);
        double[] data = ratios.data;
        for (int x = first, at = 0; x < end; at += x++) {
            int e = occupation.slotOf(hops.from[x]);
            int h = occupation.slotOf(hops.to[x]);
            for (int y = 0; y < x; y++) {
                int f = occupation.slotOf(hops.from[y]);
                int g = occupation.slotOf(hops.to[y]);
                int p = ratios.at(Math.min(e, f), Math.max(e, f));
                int q = ratios.at(Math.min(h, g), Math.max(h, g));
                double re = data[p] * data[q] - data[p + LANES] * data[q + LANES];
                double im = data[p] * data[q + LANES] + data[p + LANES] * data[q];
                hops.ratios[at + y] -= Integer.signum((f - e) * (g - h)) * (weightRe * re - weightIm * im);
            }
        }
    }

    /** Also writes S[a, b] = sqrt(w) Q[a, b] field[a] field[b], and P scaled by the inverse fields. */
    @Override
    void spread(double[] field, Spread spread) {
        super.spread(field, spread);
        int slots = occupation.spinOrbitals();
        for (int h = n; h < slots; h++) {
            spread.clearRow(spread.order.placeOf(occupation.orbitalIn(h)));
        }
        for (int k = 0; k < slots; k++) {
            int p = occupation.orbitalIn(k);
            spread.slotPlaces[k] = spread.order.placeOf(p);
            spread.slotFactors[k] = k < n ? 1 / field[p] : field[p];
        }
        spreadHolePairs(spread);
        spreadElectronPairs(spread);
    }

    private void spreadHolePairs(Spread spread) {
        int stride = spread.stride;
        SpreadTable into = spread.table;
        for (int l = n + 1; l < occupation.spinOrbitals(); l++) {
            int q = spread.slotPlaces[l];
            double x = spread.rootRe * spread.slotFactors[l];
            double y = spread.rootIm * spread.slotFactors[l];
            int column = ratios.at(0, l);
            for (int k = n; k < l; k++) {
                int p = spread.slotPlaces[k];
                int at = column + 2 * LANES * k;
                double re = spread.slotFactors[k] * (x * ratios.data[at] - y * ratios.data[at + LANES]);
                double im = spread.slotFactors[k] * (y * ratios.data[at] + x * ratios.data[at + LANES]);
                into.re[stride * p + q] = re;
                into.im[stride * p + q] = im;
                into.re[stride * q + p] = -re;
                into.im[stride * q + p] = -im;
            }
        }
    }

    /** Blocks have i &lt; j, so only that half of P is written. */
    private void spreadElectronPairs(Spread spread) {
        for (int l = 0; l < n; l++) {
            int q = spread.slotPlaces[l];
            double x = spread.rootRe * spread.slotFactors[l];
            double y = spread.rootIm * spread.slotFactors[l];
            int column = ratios.at(0, l);
            for (int k = 0; k < l; k++) {
                int p = spread.slotPlaces[k];
                int at = column + 2 * LANES * k;
                int swapped = (q - p) >> 31; // All ones if p > q; a branch here would be a coin toss.
                int to = 2 * (p * spread.stride + q + (swapped & ((q - p) * (spread.stride - 1))));
                double factor = (swapped | 1) * spread.slotFactors[k];
                spread.table.pairs[to] = factor * (x * ratios.data[at] - y * ratios.data[at + LANES]);
                spread.table.pairs[to + 1] = factor * (y * ratios.data[at] + x * ratios.data[at + LANES]);
            }
        }
    }

    /**
     * With u = G[x, :], v = G[y, :] and p = G[x, y], subtracts (u_k v_l - v_k u_l) / p from G[k, l]. A move leaves u / p
     * and -v / p in rows x and y; filling a pair of slots leaves them the other way round.
     */
    private void pivot(int x, int y, boolean fillsPair) {
        double norm = 1 / ratios.normSquared(x, y);
        double re = ratios.re(x, y) * norm;
        double im = -ratios.im(x, y) * norm;
        gather(x, 1, 0, re, im);
        gather(y, 0, 2, -re, -im);
        ComplexTable right = work.right;
        ratios.turnSweep();
        for (int k = 0; k < ratios.panels; k++) {
            int c = ratios.sweptColumn(k);
            int rows = Math.min(size, c + LANES) - 1;
            Kernels.BEST.subtractRank2(ratios.data, ratios.at(0, c), rows, work.left, right.data, right.at(0, c));
        }
        scatter(fillsPair ? y : x, 0);
        scatter(fillsPair ? x : y, 2);
        ratios.set(x, y, fillsPair ? -re : re, fillsPair ? -im : im);
    }

    /** Copies G[x, :] to a row of the right-hand factor and, multiplied by re + i im, to the left-hand one. */
    private void gather(int x, int rightRow, int leftOffset, double re, double im) {
        double[] data = ratios.data;
        int column = ratios.at(0, x);
        for (int k = 0; k < x; k++) {
            int at = column + 2 * LANES * k;
            put(k, -data[at], -data[at + LANES], rightRow, leftOffset, re, im);
        }
        put(x, 0, 0, rightRow, leftOffset, re, im);
        for (int k = x + 1; k < size; k++) {
            int at = ratios.at(x, k);
            put(k, data[at], data[at + LANES], rightRow, leftOffset, re, im);
        }
    }

    private void put(int k, double x, double y, int rightRow, int leftOffset, double re, double im) {
        work.right.set(rightRow, k, x, y);
        work.left[4 * k + leftOffset] = x * re - y * im;
        work.left[4 * k + leftOffset + 1] = x * im + y * re;
    }

    private void scatter(int x, int leftOffset) {
        double[] left = work.left;
        for (int k = 0; k < x; k++) {
            ratios.set(k, x, -left[4 * k + leftOffset], -left[4 * k + leftOffset + 1]);
        }
        for (int k = x + 1; k < size; k++) {
            ratios.set(x, k, left[4 * k + leftOffset], left[4 * k + leftOffset + 1]);
        }
    }

    private int occupiedSlots() {
        return n + size - occupation.spinOrbitals();
    }

    private int occupiedSlot(int k) {
        return k < n ? k : occupation.spinOrbitals() + k - n;
    }

    private int rowIn(int slot) {
        return slot < occupation.spinOrbitals() ? occupation.orbitalIn(slot) : slot;
    }
}
