package org.sjmf.plugins.gfmc;

import org.sjmf.api.wavefunction.Walker;

/** A walker of the fixed-node Hamiltonian that psi itself defines. One thread owns it. */
class FixedNodeWalker {
    /** Psi at the walker's determinant. */
    final Walker psi;

    FixedNodeWalker(Walker psi) {
        this.psi = psi;
    }

    /** As {@link Walker#reset}. */
    boolean reset(int[] occupied) {
        return psi.reset(occupied);
    }

    void copyFrom(FixedNodeWalker other) {
        psi.copyFrom(other.psi);
    }

    /** The sum of the jump rates. Call it before the two below. */
    double rate() {
        return psi.rate(Walker.Rates.FIXED_NODE);
    }

    double localEnergy() {
        return psi.localEnergy();
    }

    /** As {@link Walker#jump}. */
    void jump(double uniform) {
        psi.jump(uniform);
    }
}
