package org.sjmf.plugins.backflow;

import java.util.Arrays;

/**
 * What an excitation does to A, as a short sum of columns times rows. An entry of b depends on two sites alone, so only
 * those in the rows and columns of the touched sites change. That takes one term for each spin orbital there, and one more for each
 * moved electron, however many neighbours they have. Reusable.
 */
final class Change {
    static final int MOST_TERMS = 10;

    /** Each term's column is over the places of A, and its row over the holes before the excitation. */
    final SparseSum[] columns = new SparseSum[MOST_TERMS];

    final SparseSum[] rows = new SparseSum[MOST_TERMS];
    int terms;

    /** The change of the sum of g. */
    double logFactor;

    private final Flows flows;
    private final int sites;
    private final Filling before;
    private final Filling after;
    private final int[] touched = new int[4];
    private int count;

    /** It reads the two as they are at each call. */
    Change(MixedOrbitals state, Filling before, Filling after) {
        flows = state.flows;
        sites = state.sites;
        this.before = before;
        this.after = after;
        Arrays.setAll(columns, term -> new SparseSum(flows.bonds.mostNeighbours() + 1));
        Arrays.setAll(rows, term -> new SparseSum(flows.bonds.mostNeighbours() + 1));
    }

    /** For the excitation that leads from the one filling to the other. */
    void list(int i, int a, int j, int b) {
        count = 0;
        touch(i);
        touch(a);
        touch(j);
        touch(b);
        terms = 0;
        logFactor = 0;
        for (int k = 0; k < count; k++) {
            int site = touched[k];
            addFactors(site);
            for (int spin = 0; spin < 2; spin++) {
                boolean was = Flows.has(before.ofSite[site], spin);
                boolean is = Flows.has(after.ofSite[site], spin);
                if (is) {
                    addRow(site, spin, was);
                }
                if (!is || !was) {
                    addColumn(site, spin);
                }
            }
        }
    }

    private void touch(int p) {
        if (p >= 0 && !isTouched(before.site(p))) {
            touched[count++] = before.site(p);
        }
    }

    private boolean isTouched(int site) {
        for (int k = 0; k < count; k++) {
            if (touched[k] == site) {
                return true;
            }
        }
        return false;
    }

    /** A bond between two touched sites counts half from each. */
    private void addFactors(int site) {
        int[] near = flows.bonds.neighbours[site];
        int[] links = flows.bonds.links[site];
        int was = before.ofSite[site];
        int is = after.ofSite[site];
        for (int k = 0; k < near.length; k++) {
            int old = before.ofSite[near[k]];
            int next = after.ofSite[near[k]];
            double change = flows.logFactors[Flows.at(links[k], 0, is, next)]
                    - flows.logFactors[Flows.at(links[k], 0, was, old)];
            logFactor += old == next ? change : change / 2;
        }
    }

    /** An electron's row, but for its entries in touched columns. One that has moved gives up its old row. */
    private void addRow(int site, int spin, boolean stays) {
        int p = site + spin * sites;
        SparseSum row = rows[terms];
        row.clear();
        if (!stays) {
            row.add(before.slots[p], 1);
            row.place = after.slots[p];
            row.own = -1;
        }
        int[] near = flows.bonds.neighbours[site];
        int[] links = flows.bonds.links[site];
        for (int k = 0; k < near.length; k++) {
            int end = before.ofSite[near[k]];
            if (end == after.ofSite[near[k]]) {
                double old = flows.mixtures[Flows.at(links[k], spin, before.ofSite[site], end)];
                row.add(
                        before.slots[near[k] + p - site],
                        flows.mixtures[Flows.at(links[k], spin, after.ofSite[site], end)] - old);
            }
        }
        columns[terms].clear();
        columns[terms].add(after.slots[p], 1);
        terms += row.count > 0 ? 1 : 0;
    }

    /** The entries of all electrons in an orbital that is empty, or was. */
    private void addColumn(int site, int spin) {
        int q = site + spin * sites;
        int was = before.ofSite[site];
        int is = after.ofSite[site];
        SparseSum column = columns[terms];
        column.clear();
        int[] near = flows.bonds.neighbours[site];
        int[] links = flows.bonds.links[site];
        for (int k = 0; k < near.length; k++) {
            int start = after.ofSite[near[k]];
            double old = Flows.has(start, spin)
                    ? flows.mixtures[Flows.at(links[k] ^ 1, spin, before.ofSite[near[k]], was)]
                    : 0;
            column.add(after.slots[near[k] + q - site], flows.mixtures[Flows.at(links[k] ^ 1, spin, start, is)] - old);
        }
        if (column.count > 0) {
            before.express(q, rows[terms++]);
        }
    }
}
