package org.sjmf.plugins.measure;

import java.util.Arrays;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.collective.PairClasses;
import org.sjmf.engine.energy.Hops;
import org.sjmf.linalg.Matrices;

/**
 * The terms of a second Lanczos step at one determinant of a lattice model, in units of psi there. With D the diagonal of H and
 * C = [H, D], they are psi times 1, H, D, C, D H, D D and D C, and then times H H, H C and C H. The last are psi times the number of pairs of electrons in each of the
 * nearest {@link PairClasses}: the best Jastrow after the steps is not that of psi. All count as zero on the nodes of psi.
 *
 * @param values the terms
 * @param images H on each of the first {@link #NEAR} terms
 */
record KrylovTerms(double[] values, double[] images) {
    /** Eight classes beyond the same site, each for equal and for opposite spins. */
    private static final int PAIR_COUNTS = 16;

    static final int COUNT = 10 + PAIR_COUNTS;

    /** So many terms reach one hop, and are known at the neighbours too. */
    static final int NEAR = 7;

    /** A smaller ratio is rounding error on a node. */
    static final double NODE = 1e-7;

    /** What is taken off H and D, to keep the digits of their powers. */
    record Origin(double energy, double diagonal) {}

    static KrylovTerms of(Walker walker, Hops hops, PairClasses classes, Origin origin) {
        double diagonal = walker.diagonalEnergy();
        double[] near = new double[NEAR];
        double[] images = new double[NEAR];
        double commuted = 0;
        for (int hop = 0; hop < hops.count(); hop++) {
            if (Math.abs(hops.ratio(hop)) >= NODE) {
                near(hops.ratio(hop), hops.image(hop), hops.diagonal(hop), hops.commutator(hop), origin, near);
                Matrices.add(images, hops.element(hop), near);
                commuted += hops.element(hop) * (hops.diagonal(hop) - diagonal) * near[1];
            }
        }
        near(1, hops.energy(), diagonal, hops.commutator(), origin, near);
        Matrices.add(images, diagonal - origin.energy(), near);
        double[] values = Arrays.copyOf(near, COUNT);
        values[NEAR] = images[1];
        values[NEAR + 1] = images[3];
        values[NEAR + 2] = commuted;
        countPairs(walker.occupied(), classes, values);
        return new KrylovTerms(values, Arrays.copyOf(images, COUNT));
    }

    private static void countPairs(int[] occupied, PairClasses classes, double[] values) {
        for (int e = 0; e < occupied.length; e++) {
            for (int f = 0; f < e; f++) {
                int kind = classes.ofSpinOrbitals(occupied[e], occupied[f]) - 2;
                if (kind >= 0 && kind < PAIR_COUNTS) {
                    values[COUNT - PAIR_COUNTS + kind]++;
                }
            }
        }
    }

    private static void near(
            double psi, double image, double diagonal, double commutator, Origin origin, double[] terms) {
        double d = diagonal - origin.diagonal();
        terms[0] = psi;
        terms[1] = image - origin.energy() * psi;
        terms[2] = d * psi;
        terms[3] = commutator;
        terms[4] = d * terms[1];
        terms[5] = d * terms[2];
        terms[6] = d * terms[3];
    }
}
