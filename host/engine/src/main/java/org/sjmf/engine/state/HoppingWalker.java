package org.sjmf.engine.state;

import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.engine.energy.Hops;

/** A walker that can look two hops ahead. */
public interface HoppingWalker {
    /** Its Hamiltonian must be a {@link HoppingModel}. */
    Hops hops();

    /** The same without the commutators, which is quicker. */
    Hops plainHops();

    /** Whether tables give the ratios of all pairs of hops, in about the time of a sweep. */
    boolean hasQuickHops();
}
