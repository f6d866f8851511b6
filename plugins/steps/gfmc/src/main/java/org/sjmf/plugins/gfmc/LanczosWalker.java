package org.sjmf.plugins.gfmc;

import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.HoppingWalker;

/**
 * A walker of the fixed-node Hamiltonian of a {@link LanczosGuide} (Sorella, Phys. Rev. B 64, 024512). It cannot stand on a
 * node of psi, so the guide counts as zero there, which keeps the energy an upper bound.
 */
final class LanczosWalker extends FixedNodeWalker {
    /** A smaller ratio is rounding error on a node. */
    private static final double NODE = 1e-7;

    private final LanczosGuide guide;

    /** The jumps that have a rate, with the sums of the rates up to each. */
    private int[] from = {};

    private int[] to = {};
    private double[] rates = {};
    private int count;

    /** NaN until the jumps are listed. */
    private double energy = Double.NaN;

    LanczosWalker(Walker psi, LanczosGuide guide) {
        super(psi);
        this.guide = guide;
    }

    @Override
    boolean reset(int[] occupied) {
        energy = Double.NaN;
        return super.reset(occupied);
    }

    @Override
    void copyFrom(FixedNodeWalker other) {
        super.copyFrom(other);
        LanczosWalker source = (LanczosWalker) other;
        from = source.from.clone();
        to = source.to.clone();
        rates = source.rates.clone();
        count = source.count;
        energy = source.energy;
    }

    @Override
    double rate() {
        if (Double.isNaN(energy)) {
            listJumps();
        }
        return count == 0 ? 0 : rates[count - 1];
    }

    @Override
    double localEnergy() {
        return energy;
    }

    @Override
    void jump(double uniform) {
        double target = uniform * rate();
        int picked = 0;
        while (picked < count - 1 && rates[picked] <= target) {
            picked++;
        }
        psi.move(from[picked], to[picked]);
        energy = Double.NaN;
    }

    private void listJumps() {
        Hops hops = ((HoppingWalker) psi).hops();
        if (rates.length < hops.count()) {
            from = new int[2 * hops.count()];
            to = new int[from.length];
            rates = new double[from.length];
        }
        double here = guide.amplitude(1, hops.energy(), psi.diagonalEnergy(), hops.commutator());
        double total = 0;
        count = 0;
        energy = psi.diagonalEnergy();
        for (int hop = 0; hop < hops.count(); hop++) {
            double there = Math.abs(hops.ratio(hop)) < NODE
                    ? 0
                    : guide.amplitude(hops.ratio(hop), hops.image(hop), hops.diagonal(hop), hops.commutator(hop));
            double term = hops.element(hop) * there / here;
            energy += term;
            if (term < 0) {
                total -= term;
                from[count] = hops.from(hop);
                to[count] = hops.to(hop);
                rates[count++] = total;
            }
        }
    }
}
