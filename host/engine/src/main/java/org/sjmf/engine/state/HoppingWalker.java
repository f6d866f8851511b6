package org.sjmf.engine.state;

import org.sjmf.engine.energy.HoppingModel;
import org.sjmf.engine.energy.Hops;

/** A walker that can look two hops ahead. */
public interface HoppingWalker {
    /** Its Hamiltonian must be a {@link HoppingModel}. */
    Hops hops();

    /** The same without the commutators, which is quicker. */
    Hops plainHops();

    /** Whether whole tables are at hand, which give all pairs of hops in the time of a few sweeps. */
    boolean hasQuickHops();
}
