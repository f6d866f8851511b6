package org.sjmf.plugins.wavefunction;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.Locality;
import org.sjmf.montecarlo.sampling.StartingPoint;

/**
 * Sizes the noise with which the next optimisation starts. An optimised Jastrow is arbitrary, and may be huge, where its
 * reference nearly vanishes, so a little noise on the reference can make quite another state.
 */
final class StartingNoise {
    /** A mean field is a saddle point that takes a good push to leave; an optimised state needs only a nudge. */
    private static final double MEAN_FIELD = 0.15;

    private static final double PROMOTION = 0.02;

    /** Beyond so many electrons each is pushed less: the harm adds up, and takes ever more samples to undo. */
    private static final double FULLY_PUSHED_ELECTRONS = 18;

    /** Beyond this U / z t the noise falls as t / U: it makes doublons, whose energy would take long to shed. */
    private static final double STRONG_COUPLING = 3;

    private static final double LEAST_WEAKENING = 0.05;

    private static final int SAMPLES = 100;
    private static final int MOST_CUTS = 8;
    private static final double CUT = 4;
    private static final double MOST_DISTANCE = 0.25;

    /** Keeps a node of one state from counting as an infinite distance. */
    private static final double MOST_LOG_RATIO = 10;

    private StartingNoise() {}

    static double ofMeanField(Hamiltonian hamiltonian) {
        double weakening = Math.max(LEAST_WEAKENING, Math.min(1, STRONG_COUPLING / Locality.coupling(hamiltonian)));
        return MEAN_FIELD * weakening * share(hamiltonian.electrons());
    }

    static double ofPromotion(Electrons electrons) {
        return PROMOTION * share(electrons);
    }

    private static double share(Electrons electrons) {
        return Math.min(1, Math.pow(FULLY_PUSHED_ELECTRONS / electrons.total(), 2));
    }

    /** The noise, cut down until it leaves the state nearly as it was. */
    static double bearable(TrialState psi, double noise, RandomGenerator random) {
        if (noise == 0
                || Arrays.stream(psi.jastrow().parameters()).allMatch(v -> v == 0)
                || StartingPoint.search(psi.walker(0), random).isEmpty()) {
            return noise;
        }
        double size = noise;
        for (int cut = 0;
                cut < MOST_CUTS && distance(psi, psi.perturbed(random, size), random) > MOST_DISTANCE;
                cut++) {
            size /= CUT;
        }
        return size;
    }

    /** Half the symmetrised Kullback-Leibler divergence of the two distributions, in which their norms cancel. */
    private static double distance(Wavefunction one, Wavefunction other, RandomGenerator random) {
        return meanLogRatio(one, other, random) + meanLogRatio(other, one, random);
    }

    private static double meanLogRatio(Wavefunction sampled, Wavefunction other, RandomGenerator random) {
        Walker beside = other.walker(0);
        double[] sums = new double[2];
        Survey.run(sampled, SAMPLES, random, (walker, weight) -> {
            boolean present = beside.reset(walker.occupied());
            sums[0] += weight * (present ? walker.logAmplitude() - beside.logAmplitude() : MOST_LOG_RATIO);
            sums[1] += weight;
        });
        return sums[0] / sums[1];
    }
}
