package org.sjmf.plugins.measure;

import static org.sjmf.plugins.measure.KrylovTerms.NODE;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.collective.PairClasses;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.linalg.Matrices;

/**
 * Turns a sample of psi squared into one of the {@link KrylovTerms}. These are not small near a node of psi, so some samples
 * first make a random hop: the density that results has no nodes. One more hop estimates H on the far terms. One thread owns it.
 */
final class KrylovWalker {
    /** The share of the samples that would hop if every bond were open. More would waste samples on small amplitudes. */
    private static final double HOPPING = 0.5;

    /** The terms are not small where a ratio is, so its hop keeps some importance. */
    private static final double RATIO_FLOOR = 0.1;

    private final Walker scout;
    private final PairClasses classes;

    /** The chance of each open hop. */
    private final double chance;

    /**
     * @param weight psi squared over the density of the samples
     * @param randomImages unbiased estimates of H on all terms
     */
    record Sample(double weight, KrylovTerms terms, double[] randomImages) {}

    KrylovWalker(Walker scout, PairClasses classes) {
        this.scout = scout;
        this.classes = classes;
        // A bond has two elements, and at most one open hop for each spin.
        int m = scout.wavefunction().hamiltonian().orbitals();
        double[] h = scout.wavefunction().hamiltonian().oneBody();
        chance = HOPPING
                / Math.max(
                        1,
                        IntStream.range(0, h.length)
                                .filter(k -> k / m != k % m && h[k] != 0)
                                .count());
    }

    Sample sample(Walker walker, KrylovTerms.Origin origin, RandomGenerator random) {
        scout.copyFrom(walker);
        double[] rest = {random.nextDouble()};
        if (rest[0] < HOPPING) {
            walker.forEachConnection((i, a, j, b, element, ratio) -> {
                if (Math.abs(ratio) >= NODE && rest[0] >= 0 && (rest[0] -= chance) < 0) {
                    scout.move(i, a);
                }
            });
        }
        Hops hops = ((HoppingWalker) scout).hops();
        double diagonal = scout.diagonalEnergy();
        KrylovTerms terms = KrylovTerms.of(scout, hops, classes, origin);
        double density = 1;
        double total = 0;
        for (int hop = 0; hop < hops.count(); hop++) {
            density += Math.abs(hops.ratio(hop)) < NODE ? 0 : chance * (hops.ratio(hop) * hops.ratio(hop) - 1);
            total += importance(hops, hop);
        }
        double[] images = new double[KrylovTerms.COUNT];
        Matrices.add(images, diagonal - origin.energy(), terms.values());
        if (total > 0) {
            int hop = pick(hops, total * random.nextDouble());
            double factor = hops.element(hop) * hops.ratio(hop) * total / importance(hops, hop);
            scout.move(hops.from(hop), hops.to(hop));
            KrylovTerms next = KrylovTerms.of(scout, ((HoppingWalker) scout).hops(), classes, origin);
            Matrices.add(images, factor, next.values());
        }
        return new Sample(1 / density, terms, images);
    }

    private static int pick(Hops hops, double target) {
        int picked = 0;
        double rest = target;
        for (int hop = 0; hop < hops.count() && rest >= 0; hop++) {
            picked = importance(hops, hop) > 0 ? hop : picked;
            rest -= importance(hops, hop);
        }
        return picked;
    }

    private static double importance(Hops hops, int hop) {
        double ratio = Math.abs(hops.ratio(hop));
        return ratio < NODE ? 0 : Math.abs(hops.element(hop)) * (ratio + RATIO_FLOOR);
    }
}
