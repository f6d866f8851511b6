package org.sjmf.engine.state;

/** A walker that can also give its local energy under a coarser screening, which is quicker. */
public interface CoarseEnergy {
    /** Whether the full local energy is known already, so that it costs nothing. */
    boolean knowsEnergy();

    /** The local energy without the off-diagonal elements up to this size. */
    double coarseEnergy(double epsilon);
}
