package org.sjmf.plugins.gfmc;

import java.util.random.RandomGenerator;

/**
 * Applies exp(-interval (H - trialEnergy)) of the fixed-node Hamiltonian to one walker, with no time-step error.
 *
 * <p>A path has the weight of its jump rates times exp(-D t) for each stay, where D = K + E_local - E_trial and K is the
 * sum of the rates. The usual walk leaves at the rate K and carries exp(-(D - K) t), whose variance is infinite near a
 * node. This one leaves at the rate D and carries K / D: the same mean, with no noise from the lengths of the stays.
 */
record Propagator(double interval, double trialEnergy) {
    private static final double MOST_HASTE = 4;

    /** The energy at which the weights grow by this factor in one interval. */
    double energy(double meanWeight) {
        return trialEnergy - Math.log(meanWeight) / interval;
    }

    /** Moves the walker, and returns its weight. It adds the number of jumps to {@code jumps[0]}. */
    double propagate(FixedNodeWalker walker, RandomGenerator random, long[] jumps) {
        double weight = 1;
        double exponent = 0;
        double left = interval;
        while (true) {
            double rate = walker.rate();
            double decay = rate + walker.localEnergy() - trialEnergy;
            // Any rate of leaving is valid, with its weight. D is kept from zero, which a high trial energy brings, and
            // from forcing jumps that have almost no rate.
            double leaving = Math.min(Math.max(decay, Math.min(rate, 1 / interval)), MOST_HASTE * rate);
            double stay = random.nextExponential() / leaving;
            if (!(stay < left)) {
                return weight * Math.exp(exponent + (leaving - decay) * left);
            }
            exponent += (leaving - decay) * stay;
            weight *= rate / leaving;
            left -= stay;
            walker.jump(random.nextDouble());
            jumps[0]++;
        }
    }
}
