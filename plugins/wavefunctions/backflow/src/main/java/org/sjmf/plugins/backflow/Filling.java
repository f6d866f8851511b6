package org.sjmf.plugins.backflow;

import java.util.Arrays;

/** A determinant by sites, with each electron's place among the rows of A and each hole's row in the {@link HoleTable}. */
final class Filling {
    /** As {@link Flows} counts them. */
    final int[] ofSite;

    /** By spin orbital. */
    final int[] slots;

    private final Flows flows;
    private final int sites;

    Filling(MixedOrbitals state) {
        flows = state.flows;
        sites = state.sites;
        ofSite = new int[sites];
        slots = new int[2 * sites];
    }

    /** Slots go to the electrons in ascending order, and so to the holes. */
    void set(int[] occupied) {
        Arrays.fill(ofSite, 0);
        for (int p : occupied) {
            ofSite[site(p)] += 1 << spin(p);
        }
        int[] used = new int[2];
        Arrays.setAll(slots, p -> used[has(p) ? 1 : 0]++);
    }

    int site(int p) {
        return p < sites ? p : p - sites;
    }

    int spin(int p) {
        return p < sites ? 0 : 1;
    }

    boolean has(int p) {
        return Flows.has(ofSite[site(p)], spin(p));
    }

    /** An electron and a hole change places and keep their slots. It is its own inverse, and does nothing for -1. */
    void exchange(int i, int a) {
        if (i >= 0) {
            ofSite[site(i)] ^= 1 << spin(i);
            ofSite[site(a)] ^= 1 << spin(a);
            int slot = slots[i];
            slots[i] = slots[a];
            slots[a] = slot;
        }
    }

    /** Adds a factor times b c[q] for each empty neighbour q, as for an electron in p. */
    void addMixtures(int p, double factor, SparseSum row) {
        int spin = spin(p);
        int site = site(p);
        int[] near = flows.bonds.neighbours[site];
        int[] links = flows.bonds.links[site];
        for (int k = 0; k < near.length; k++) {
            int at = Flows.at(links[k], spin, ofSite[site] | 1 << spin, ofSite[near[k]]);
            row.add(slots[near[k] + p - site], factor * flows.mixtures[at]);
        }
    }

    /** c[p] over the holes' rows of c and the rows of A. */
    void express(int p, SparseSum row) {
        row.clear();
        if (has(p)) {
            row.place = slots[p];
            row.own = 1;
            addMixtures(p, -1, row);
        } else {
            row.add(slots[p], 1);
        }
    }

    /** The sum of g over the bonds of a site, if it had this filling. */
    double logFactor(int site, int filling) {
        int[] near = flows.bonds.neighbours[site];
        double sum = 0;
        for (int k = 0; k < near.length; k++) {
            sum += flows.logFactors[Flows.at(flows.bonds.links[site][k], 0, filling, ofSite[near[k]])];
        }
        return sum;
    }
}
