package org.sjmf.hamiltonian.scf;

import java.util.ArrayList;
import java.util.List;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.platform.machine.Memory;

/** J and K from the integrals that are not zero, in one run for each pq, with r and s decoded once. */
final class IntegralRuns implements CoulombExchange {
    private static final int BYTES_EACH = 12;

    private final List<Run> runs = new ArrayList<>();

    /** The integrals (pq|rs) of one pq, weighted so that each of the eight equal ones counts once, though some coincide. */
    private static final class Run {
        private final int p;
        private final int q;
        private final char[] rows;
        private final char[] columns;
        private final double[] values;

        /** Copies the start of a run in the order of r - s, so that no sum waits for the one before it. */
        Run(int p, int q, Run from, int count) {
            this(p, q, count);
            int[] starts = new int[p + 2];
            for (int k = 0; k < count; k++) {
                starts[from.rows[k] - from.columns[k] + 1]++;
            }
            for (int k = 1; k < starts.length; k++) {
                starts[k] += starts[k - 1];
            }
            for (int k = 0; k < count; k++) {
                put(starts[from.rows[k] - from.columns[k]]++, from.rows[k], from.columns[k], from.values[k]);
            }
        }

        Run(int p, int q, int count) {
            this.p = p;
            this.q = q;
            rows = new char[count];
            columns = new char[count];
            values = new double[count];
        }

        void put(int k, int r, int s, double value) {
            rows[k] = (char) r;
            columns[k] = (char) s;
            values[k] = value;
        }

        void addCoulomb(double[][] j, double[][] density) {
            double own = 2 * density[p][q];
            double sum = 0;
            for (int k = 0; k < values.length; k++) {
                sum += values[k] * density[rows[k]][columns[k]];
                j[rows[k]][columns[k]] += values[k] * own;
            }
            j[p][q] += 2 * sum;
        }

        void addExchange(double[] kp, double[] kq, double[] dp, double[] dq) {
            for (int k = 0; k < values.length; k++) {
                int r = rows[k];
                int s = columns[k];
                double v = values[k];
                kp[s] += v * dq[r];
                kq[s] += v * dp[r];
                kp[r] += v * dq[s];
                kq[r] += v * dp[s];
            }
        }
    }

    /** Gathers the integrals, which come in the order of pq. */
    private final class Gatherer implements TwoBodyIntegrals.Visitor {
        private final Run open;
        private int lastP;
        private int lastQ;
        private int count;

        Gatherer(int orbitals) {
            open = new Run(0, 0, orbitals * (orbitals + 1) / 2);
        }

        @Override
        public void visit(int p, int q, int r, int s, double value) {
            if (p != lastP || q != lastQ) {
                close();
                lastP = p;
                lastQ = q;
            }
            open.put(count++, r, s, value * (p == q ? 0.5 : 1) * (r == s ? 0.5 : 1) * (p == r && q == s ? 0.5 : 1));
        }

        void close() {
            if (count > 0) {
                runs.add(new Run(lastP, lastQ, open, count));
            }
            count = 0;
        }
    }

    IntegralRuns(TwoBodyIntegrals integrals) {
        Memory.require(
                (double) BYTES_EACH * integrals.count(), "the mean field of " + integrals.count() + " integrals");
        Gatherer gatherer = new Gatherer(integrals.orbitals());
        integrals.forEach(gatherer);
        gatherer.close();
    }

    @Override
    public double[][] coulomb(double[][] density) {
        double[][] j = new double[density.length][density.length];
        for (Run run : runs) {
            run.addCoulomb(j, density);
        }
        return plusTranspose(j, 1);
    }

    @Override
    public double[][] exchange(double[][] density, int parity) {
        double[][] k = new double[density.length][density.length];
        for (Run run : runs) {
            run.addExchange(k[run.p], k[run.q], density[run.p], density[run.q]);
        }
        return plusTranspose(k, parity);
    }

    private static double[][] plusTranspose(double[][] a, int sign) {
        for (int p = 0; p < a.length; p++) {
            for (int q = 0; q <= p; q++) {
                a[p][q] += sign * a[q][p];
                a[q][p] = sign * a[p][q];
            }
        }
        return a;
    }
}
