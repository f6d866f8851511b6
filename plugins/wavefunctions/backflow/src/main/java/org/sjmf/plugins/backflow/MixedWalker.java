package org.sjmf.plugins.backflow;

import java.util.stream.IntStream;
import org.sjmf.api.wavefunction.RatioTables;
import org.sjmf.api.wavefunction.ReferenceWalker;

/** A move makes a {@link Change} of low rank, so its ratio is a small determinant from the {@link HoleTable}. */
final class MixedWalker implements ReferenceWalker {
    /** A real part below this fraction of the determinant is rounding error. */
    private static final double NODE = 1e-13;

    /** Each move adds the rounding error of its ratio, or of the inverse. The table is built anew once they sum to this. */
    private static final double MOST_DRIFT = 1e4;

    private final MixedOrbitals state;
    private final HoleTable table;
    private final Filling now;

    /** The same, but while an excitation is tried. */
    private final Filling next;

    private final Change change;
    private final MixedMatrix matrix;
    private final SparseSum row;

    /** exp(sum of g) det A. */
    private final LogNumber value = new LogNumber();

    private final double[] minor = new double[2];
    private double[] estimates = {};
    private double drift;

    MixedWalker(MixedOrbitals state) {
        this.state = state;
        table = new HoleTable(2 * state.sites - state.electrons, state.electrons, state.complex);
        now = new Filling(state);
        next = new Filling(state);
        change = new Change(state, now, next);
        matrix = new MixedMatrix(state, now, table);
        row = new SparseSum(state.flows.bonds.mostNeighbours() + 2);
    }

    @Override
    public void reset(int[] occupied) {
        now.set(occupied);
        next.set(occupied);
        build();
    }

    @Override
    public double logAmplitude() {
        return Math.abs(value.re) > NODE ? value.logSize + Math.log(Math.abs(value.re)) : Double.NEGATIVE_INFINITY;
    }

    /** The sign of the permutation that takes the ascending electrons to their places, by its cycles. */
    @Override
    public int sign() {
        int[] places = new int[state.electrons];
        for (int p = 0, e = 0; p < now.slots.length; p++) {
            if (now.has(p)) {
                places[e++] = now.slots[p];
            }
        }
        int sign = value.re < 0 ? -1 : 1;
        for (int e = 0; e < places.length; e++) {
            while (places[e] != e) {
                int other = places[e];
                places[e] = places[other];
                places[other] = other;
                sign = -sign;
            }
        }
        return sign;
    }

    @Override
    public void ratios(int[] excitations, int size, double[] ratios) {
        double tangent = value.im / value.re;
        for (int k = 0; k < size; k++) {
            int i = excitations[4 * k];
            int a = excitations[4 * k + 1];
            int j = excitations[4 * k + 2];
            int b = excitations[4 * k + 3];
            attempt(i, a, j, b);
            table.ratio(change, minor);
            ratios[k] = Math.exp(change.logFactor) * (minor[0] - tangent * minor[1]);
            next.exchange(i, a);
            next.exchange(j, b);
        }
    }

    @Override
    public boolean hasEstimates() {
        return true;
    }

    /** Each empty orbital has the row that it would have now, no other row changes, and each orbital changes g by itself. */
    @Override
    public void estimates(RatioTables tables) {
        int size = now.slots.length;
        estimates = estimates.length > 0 ? estimates : new double[2 * size * size];
        double[] factors = new double[size];
        for (int p = 0; p < size; p++) {
            int filling = now.ofSite[now.site(p)];
            factors[p] = Math.exp(
                    now.logFactor(now.site(p), filling ^ 1 << now.spin(p)) - now.logFactor(now.site(p), filling));
        }
        int[] occupied = IntStream.range(0, size).filter(now::has).toArray();
        for (int a = 0; a < size; a++) {
            if (!now.has(a)) {
                now.express(a, row);
                now.addMixtures(a, 1, row);
                double[] expanded = table.expand(row);
                for (int i : occupied) {
                    estimates[2 * (i * size + a)] = factors[i] * factors[a] * expanded[2 * now.slots[i]];
                    estimates[2 * (i * size + a) + 1] = factors[i] * factors[a] * expanded[2 * now.slots[i] + 1];
                }
            }
        }
        tables.add(1, value.im / value.re, estimates);
    }

    @Override
    public void move(int i, int a, int j, int b) {
        attempt(i, a, j, b);
        double logSize = value.logSize;
        boolean regular = table.prepare(change, value);
        drift += 2 * Math.cosh(value.logSize - logSize);
        value.logSize += change.logFactor;
        boolean updates = regular && drift < MOST_DRIFT;
        if (updates) {
            vacate(i, a, j, b);
            table.finish(change);
        }
        now.exchange(i, a);
        now.exchange(j, b);
        if (!updates) {
            build();
        }
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        matrix.gradient(value.im / value.re, gradient, offset);
    }

    private void attempt(int i, int a, int j, int b) {
        next.exchange(i, a);
        next.exchange(j, b);
        change.list(i, a, j, b);
    }

    /** Both rows are found first, since either may need the row that the other replaces. */
    private void vacate(int i, int a, int j, int b) {
        if (j >= 0) {
            now.express(j, row);
            double[] second = table.expand(row).clone();
            vacate(i, a, -1, -1);
            table.replace(now.slots[b], second);
        } else {
            now.express(i, row);
            table.replace(now.slots[a], table.expand(row));
        }
    }

    private void build() {
        double logFactor = 0;
        for (int site = 0; site < state.sites; site++) {
            logFactor += now.logFactor(site, now.ofSite[site]) / 2;
        }
        value.set(logFactor - state.electrons * Math.log(state.scale));
        if (!matrix.build(value)) {
            value.re = 0;
        }
        drift = 0;
    }
}
