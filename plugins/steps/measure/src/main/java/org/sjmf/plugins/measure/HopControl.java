package org.sjmf.plugins.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.CoarseEnergy;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.linalg.Matrices;
import org.sjmf.montecarlo.sampling.Ensemble;

/**
 * Two control variates for the local energy e of a lattice model, after the zero-variance principle of Assaraf and Caffarel
 * (Phys. Rev. Lett. 83, 4682). With r = psi(m) / psi(n), each is a sum over the hops of k |r|^3 / (1 + r^2)^2 (e(m) - e(n)), for
 * k = |H(n, m)| and for k = H(n, m) sign(r). Under psi squared a hop and its reverse cancel, so any coefficients leave the mean.
 */
record HopControl(double plain, double signed) {
    static final HopControl NONE = new HopControl(0, 0);

    private static final int PILOT_SAMPLES = 128;

    /** More correlated samples are cheap ones, whose number evens out the rare large energies that the sums cannot. */
    private static final double MOST_CORRELATION = 0.2;

    /** In updates of one table element: a move's cost besides its table's, and that of a hop's pairs over the moves that renew it. */
    private static final double MOVE = 480;

    private static final double PAIRS = 48;

    /** Keeps the fit definite where all hops have one sign, and the two sums are the same. */
    private static final double RIDGE = 1e-6;

    /** A smaller variance, beside the square of the energy, is that of an exact state. */
    private static final double ROUNDING = 1e-20;

    /** One sample of the pilot, with the two sums, and with the weight and the energy of the one before. */
    private record Row(
            double weight, double energy, double x, double y, int hops, double lastWeight, double lastEnergy) {}

    /** Collective: what a pilot run fits, if that is worth its time. H must be a lattice model. */
    static HopControl choose(Hamiltonian hamiltonian, Ensemble ensemble, Team team) {
        List<Row> rows = pilot(ensemble, team);
        double[] first = sums(rows, team, 3, row -> new double[] {1, row.energy(), row.hops()});
        double mean = first[1] / first[0];
        // Squared weights are what enter an error bar.
        double[] second = sums(rows, team, 8, row -> {
            double e = row.energy() - mean;
            double[] terms = {
                row.x() * row.x(), row.y() * row.y(), row.x() * row.y(), row.x() * e, row.y() * e, e * e, mean * mean, 0
            };
            Matrices.scale(terms, row.weight());
            terms[7] = e * row.lastWeight() * (row.lastEnergy() - mean);
            return terms;
        });
        double xx = second[0] * (1 + RIDGE);
        double yy = second[1] * (1 + RIDGE);
        double determinant = xx * yy - second[2] * second[2];
        double plain = (yy * second[3] - second[2] * second[4]) / determinant;
        double signed = (xx * second[4] - second[2] * second[3]) / determinant;
        double variance = second[5];
        double left = variance - plain * second[3] - signed * second[4];
        double electrons = hamiltonian.electrons().total();
        double cost = 1 + PAIRS * first[2] / first[0] / (MOVE + electrons * (2 * hamiltonian.orbitals() - electrons));
        boolean pays = cost * left < variance && second[7] < MOST_CORRELATION * variance;
        return pays && variance > ROUNDING * second[6] ? new HopControl(plain, signed) : NONE;
    }

    private static List<Row> pilot(Ensemble ensemble, Team team) {
        List<List<Row>> ofThread =
                Stream.<List<Row>>generate(ArrayList::new).limit(team.threads()).toList();
        ensemble.draw(PILOT_SAMPLES, (thread, walker, weight) -> {
            // A sampler that finds each energy along its way makes one move a sample, which costs far less.
            if (walker instanceof HoppingWalker hopping
                    && hopping.hasQuickHops()
                    && !((CoarseEnergy) walker).knowsEnergy()) {
                Hops hops = hopping.plainHops();
                List<Row> rows = ofThread.get(thread);
                Row last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
                rows.add(new Row(
                        weight,
                        hops.energy(),
                        sum(hops, 1, 0),
                        sum(hops, 0, 1),
                        hops.count(),
                        last == null ? 0 : last.weight(),
                        last == null ? 0 : last.energy()));
            }
        });
        return ofThread.stream().flatMap(List::stream).toList();
    }

    /** The weighted sums of so many terms over all ranks. */
    private static double[] sums(List<Row> rows, Team team, int count, Function<Row, double[]> terms) {
        double[] sums = new double[count];
        rows.forEach(row -> Matrices.add(sums, row.weight(), terms.apply(row)));
        team.sum(sums);
        return sums;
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

    /** What is taken off the local energy. It stays finite at a node of psi on either side. */
    double sum(Hops hops) {
        return sum(hops, plain, signed);
    }

    private static double sum(Hops hops, double plain, double signed) {
        double sum = 0;
        for (int hop = 0; hop < hops.count(); hop++) {
            double r = hops.ratio(hop);
            double element = hops.element(hop);
            double strength = plain * Math.abs(element * r) * r + signed * element * r * r;
            sum += strength * (hops.image(hop) - r * hops.energy()) / ((1 + r * r) * (1 + r * r));
        }
        return sum;
    }
}
