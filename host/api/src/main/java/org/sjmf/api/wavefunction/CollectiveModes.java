package org.sjmf.api.wavefunction;

/**
 * A few dozen directions in parameter space that change all like parts of a large system alike. One batch of samples
 * determines them, where P parameters need several times P samples. The host implements this.
 */
public interface CollectiveModes {
    int count();

    /** Whether the state has never moved in them, so that they hold most of the energy that it can gain. */
    boolean areNew();

    /** A change of the parameters, of any length. It is made anew each time, and may be zero. */
    double[] mode(int number);

    /** These parameters, cut back where long steps in the modes could move the weight of psi out of the chains' sight. */
    double[] bounded(double[] parameters);
}
