package org.sjmf.montecarlo.sampling;

/** What the samples are for, which the sampler's tuning takes into account. */
public enum Purpose {
    ENERGY,
    OBSERVABLES,
    OPTIMIZATION
}
