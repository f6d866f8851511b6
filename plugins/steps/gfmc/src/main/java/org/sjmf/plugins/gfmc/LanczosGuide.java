package org.sjmf.plugins.gfmc;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.linalg.Matrices;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Rounds;

/**
 * The trial state (1 - time (H - energy) + b D + c [H, D]) psi, where D is the diagonal of H. The last two terms let a hop
 * that makes a doublon differ from one that undoes it. Any coefficients give an upper bound, so rough ones serve.
 */
record LanczosGuide(double time, double energy, double b, double c) {
    /** The gain is stationary in the coefficients, which these fix to a few per cent. */
    private static final int SAMPLES = 3000;

    /** psi, H psi, D psi and [H, D] psi. */
    private static final int TERMS = 4;

    /** Collective: the guide of the lowest variational energy. */
    static LanczosGuide fit(Ensemble ensemble, Team team, DoubleSupplier secondsLeft) {
        double[] origin = new double[2];
        ensemble.draw(1, (thread, walker, weight) -> {
            if (team.worker(thread) == 0) {
                origin[0] = walker.localEnergy();
                origin[1] = walker.diagonalEnergy();
            }
        });
        team.sum(origin);
        double[][] sums = new double[team.threads()][2 * TERMS * TERMS];
        long each = SAMPLES / team.workers() + 1L;
        Rounds.draw(
                each,
                each,
                secondsLeft,
                length -> ensemble.draw(
                        length,
                        (thread, walker, weight) -> add(
                                ((HoppingWalker) walker).hops(),
                                walker.diagonalEnergy(),
                                origin,
                                weight,
                                sums[thread])));
        double[] all = new double[sums[0].length];
        Arrays.stream(sums).forEach(own -> Matrices.add(all, 1, own));
        team.sum(all);
        double[][] rows = Matrices.fromFlat(all, 2 * TERMS);
        double[] x = lowest(Arrays.copyOf(rows, TERMS), Arrays.copyOfRange(rows, TERMS, 2 * TERMS));
        double constant = x[0] - x[2] * origin[1];
        return new LanczosGuide(-x[1] / constant, origin[0], x[2] / constant, x[3] / constant);
    }

    /** Adds a sample to the terms' overlaps, and then to their matrix of H. H and D count from the origin, to keep the digits. */
    private static void add(Hops hops, double diagonal, double[] origin, double weight, double[] sums) {
        double[] here = {1, hops.energy() - origin[0], diagonal - origin[1], hops.commutator()};
        double[] images = new double[TERMS];
        Matrices.add(images, diagonal - origin[0], here);
        for (int hop = 0; hop < hops.count(); hop++) {
            double psi = hops.ratio(hop);
            double[] there = {
                psi, hops.image(hop) - origin[0] * psi, (hops.diagonal(hop) - origin[1]) * psi, hops.commutator(hop)
            };
            Matrices.add(images, hops.element(hop), there);
        }
        for (int k = 0; k < TERMS; k++) {
            for (int l = 0; l < TERMS; l++) {
                sums[k * TERMS + l] += weight * here[k] * here[l];
                sums[(TERMS + k) * TERMS + l] += weight * here[k] * images[l];
            }
        }
    }

    /** The lowest eigenvector in the span of the terms. */
    private static double[] lowest(double[][] overlap, double[][] sampled) {
        double[][] basis = Matrices.gramSchmidt(overlap);
        double[][] h = Matrices.multiply(Matrices.multiply(basis, sampled), Matrices.transpose(basis));
        for (int k = 1; k < h.length; k++) {
            // H acting on psi gives the less noisy of the two estimates (Nightingale and Melik-Alaverdian, Phys. Rev.
            // Lett. 87, 043401).
            h[0][k] = h[k][0];
            for (int l = 1; l < k; l++) {
                h[k][l] = (h[k][l] + h[l][k]) / 2;
                h[l][k] = h[k][l];
            }
        }
        return Matrices.multiply(Matrices.eigen(h).vectors(), basis)[0];
    }

    /** Its amplitude where psi, H psi, H(n, n) and [H, D] psi are these. */
    double amplitude(double psi, double image, double diagonal, double commutator) {
        return psi - time * (image - energy * psi) + b * diagonal * psi + c * commutator;
    }

    /** The same state as a multiple of (1 + a H + b D + c [H, D]) psi: a, b and c. */
    double[] coefficients() {
        double constant = 1 + time * energy;
        return new double[] {-time / constant, b / constant, c / constant};
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("time", time)
                .with("energy", energy)
                .with("b", b)
                .with("c", c);
    }

    /** Null for a run on psi itself. */
    static @Nullable LanczosGuide restore(Bundle saved) {
        return saved.has("time")
                ? new LanczosGuide(saved.real("time"), saved.real("energy"), saved.real("b"), saved.real("c"))
                : null;
    }
}
