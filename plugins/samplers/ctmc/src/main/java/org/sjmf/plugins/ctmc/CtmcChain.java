package org.sjmf.plugins.ctmc;

import java.util.random.RandomGenerator;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.montecarlo.sampling.Moves;

/** Jumps from n to m at the rate |psi(m) / psi(n)|. A sample's weight is its mean waiting time. */
final class CtmcChain implements Sampler.Chain {
    /**
     * The rate of Metropolis attempts anywhere in the sector. They join what the Hamiltonian leaves apart, such as the
     * spin states of distant fragments, and give a way out of a determinant with no connection.
     */
    private static final double UNIFORM_RATE = 0.1;

    private final Walker walker;
    private final RandomGenerator random;
    private final Moves moves;
    private double rate;

    CtmcChain(Walker walker, RandomGenerator random) {
        this.walker = walker;
        this.random = random;
        moves = new Moves(walker, random, 2);
        rate = walker.rate(Walker.Rates.AMPLITUDE);
    }

    @Override
    public boolean advance() {
        double time = random.nextDouble() * (rate + UNIFORM_RATE);
        if (time < rate) {
            walker.jump(time / rate);
        } else {
            moves.uniform();
        }
        rate = walker.rate(Walker.Rates.AMPLITUDE);
        return true;
    }

    @Override
    public double logWeight() {
        return -Math.log(rate + UNIFORM_RATE);
    }
}
