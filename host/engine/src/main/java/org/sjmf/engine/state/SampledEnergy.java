package org.sjmf.engine.state;

import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.energy.NoisyEnergy;

/** A walker that can estimate its local energy without bias from a random few of its ratios. */
public interface SampledEnergy {
    /** Whether that is quicker than the whole sum. If not, {@link #sampledEnergy} is the local energy itself. */
    boolean hasDearRatios();

    /** The noise depends only on the seed and the determinant. */
    NoisyEnergy sampledEnergy(long seed);

    /** The quickest unbiased estimate that any walker offers. */
    static NoisyEnergy of(Walker walker, long seed) {
        return walker instanceof SampledEnergy sampled
                ? sampled.sampledEnergy(seed)
                : new NoisyEnergy(walker.localEnergy(), 0);
    }
}
