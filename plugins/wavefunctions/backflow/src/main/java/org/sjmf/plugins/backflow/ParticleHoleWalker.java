package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.api.wavefunction.ReferenceWalker;

/** Shows the electrons to a walker that has holes in place of those of one spin. For these, i+ a is minus the hop from a to i. */
final class ParticleHoleWalker implements ReferenceWalker {
    private final ReferenceWalker particles;
    private final int sites;
    private final int spin;
    private int[] hops = new int[4];

    /** The sum of the places of that spin's electrons, whose parity is that of listing them before their holes. */
    private int places;

    ParticleHoleWalker(ReferenceWalker particles, int sites, int spin) {
        this.particles = particles;
        this.sites = sites;
        this.spin = spin;
    }

    @Override
    public void reset(int[] occupied) {
        places = Arrays.stream(occupied).filter(this::isHole).sum();
        particles.reset(IntStream.range(0, 2 * sites)
                .filter(p -> Arrays.binarySearch(occupied, p) >= 0 != isHole(p))
                .toArray());
    }

    @Override
    public double logAmplitude() {
        return particles.logAmplitude();
    }

    @Override
    public int sign() {
        return places % 2 == 0 ? particles.sign() : -particles.sign();
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        hops = hops.length < 4 * count ? new int[8 * count] : hops;
        for (int k = 0; k < 4 * count; k++) {
            hops[k] = excitations[isHole(excitations[k]) ? k ^ 1 : k];
        }
        particles.ratios(hops, count, ratios);
        for (int k = 0; k < count; k++) {
            ratios[k] *= isHole(excitations[4 * k]) == isHole(excitations[4 * k + 2]) ? 1 : -1;
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        boolean first = isHole(i);
        boolean second = isHole(j);
        places += (first ? a - i : 0) + (second ? b - j : 0);
        particles.move(first ? a : i, first ? i : a, second ? b : j, second ? j : b);
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        particles.gradient(gradient, offset);
    }

    /** Whether a spin orbital counts by its holes; -1 does not. */
    private boolean isHole(int p) {
        return p >= spin * sites && p < (spin + 1) * sites;
    }
}
