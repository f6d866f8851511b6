package org.sjmf.plugins.measure;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.CoarseEnergy;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.linalg.Matrices;
import org.sjmf.montecarlo.sampling.Ensemble;

/**
 * Two control variates for the local energy e of a lattice model, after the zero-variance principle of Assaraf and Caffarel
 * (Phys. Rev. Lett. 83, 4682). With r = psi(m) / psi(n), each is a sum over the hops of k r^2 / (1 + r^2) (e(m) - e(n)), for
 * k = |H(n, m)| and for k = H(n, m) sign(r). Under psi squared a hop and its reverse cancel, so any coefficients leave the mean.
 */
record HopControl(double plain, double signed) {
    static final HopControl NONE = new HopControl(0, 0);

    private static final int PILOT_SAMPLES = 128;

    /** They about double the time of a sample, so they must leave less than this share of the variance. */
    private static final double MOST_LEFT = 0.5;

    /** Keeps the fit definite where all hops have one sign, and the two sums are the same. */
    private static final double RIDGE = 1e-6;

    /** A smaller variance, beside the square of the energy, is that of an exact state. */
    private static final double ROUNDING = 1e-20;

    /** Collective: the coefficients that a pilot run fits, if they are worth their time. H must be a lattice model. */
    static HopControl choose(Ensemble ensemble, Team team) {
        double[][] rows = new double[team.threads()][4 * PILOT_SAMPLES];
        int[] drawn = new int[team.threads()];
        ensemble.draw(PILOT_SAMPLES, (thread, walker, weight) -> {
            // A sampler that finds each energy along its way makes one move a sample, which costs far less.
            if (walker instanceof HoppingWalker hopping
                    && hopping.hasQuickHops()
                    && !((CoarseEnergy) walker).knowsEnergy()) {
                Hops hops = hopping.plainHops();
                double[] row = {weight, hops.energy(), new HopControl(1, 0).sum(hops), new HopControl(0, 1).sum(hops)};
                System.arraycopy(row, 0, rows[thread], 4 * drawn[thread]++, 4);
            }
        });
        double[] all = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
        return fit(all, team);
    }

    /** Least squares on rows of a weight, e and the two sums. Squared weights are what enter an error bar. */
    private static HopControl fit(double[] rows, Team team) {
        double[] first = new double[2];
        for (int at = 0; at < rows.length; at += 4) {
            first[0] += rows[at];
            first[1] += rows[at] * rows[at + 1];
        }
        team.sum(first);
        double mean = first[1] / first[0];
        double[] products = new double[7];
        for (int at = 0; at < rows.length; at += 4) {
            double e = rows[at + 1] - mean;
            double x = rows[at + 2];
            double y = rows[at + 3];
            Matrices.add(
                    products, rows[at] * rows[at], new double[] {x * x, y * y, x * y, x * e, y * e, e * e, mean * mean
                    });
        }
        team.sum(products);
        double xx = products[0] * (1 + RIDGE);
        double yy = products[1] * (1 + RIDGE);
        double determinant = xx * yy - products[2] * products[2];
        double plain = (yy * products[3] - products[2] * products[4]) / determinant;
        double signed = (xx * products[4] - products[2] * products[3]) / determinant;
        double left = products[5] - plain * products[3] - signed * products[4];
        boolean gains = left < MOST_LEFT * products[5] && products[5] > ROUNDING * products[6];
        return gains ? new HopControl(plain, signed) : NONE;
    }

    /** A checkpoint without coefficients has none. */
    static HopControl restore(Bundle saved) {
        return saved.has("plain") ? new HopControl(saved.real("plain"), saved.real("signed")) : NONE;
    }

    Bundle save() {
        return Bundle.EMPTY.with("plain", plain).with("signed", signed);
    }

    boolean isUsed() {
        return plain != 0 || signed != 0;
    }

    /** What is taken off the local energy. It stays finite where psi(m) vanishes. */
    double sum(Hops hops) {
        double sum = 0;
        for (int hop = 0; hop < hops.count(); hop++) {
            double r = hops.ratio(hop);
            double element = hops.element(hop);
            double strength = plain * Math.abs(element) * r + signed * element * Math.abs(r);
            sum += strength * (hops.image(hop) - r * hops.energy()) / (1 + r * r);
        }
        return sum;
    }
}
