package org.sjmf.engine.energy;

import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;

/** The Hamiltonian within one sector, without its off-diagonal elements up to epsilon. Shared between threads. */
public final class ScreenedHamiltonian {
    final double epsilon;
    final double coreEnergy;
    final SingleExcitations singles;
    final DoubleExcitations doubles;

    /** One for each thread, not for each walker, so that a large population stays in the cache. */
    final ThreadLocal<Workspace> workspace;

    /** The same, for visits of the connections. */
    final ThreadLocal<Workspace> visiting;

    /** Only for a {@link HoppingModel}. */
    final ThreadLocal<Hops> hops;

    public ScreenedHamiltonian(Hamiltonian hamiltonian, Sector sector, double epsilon) {
        this.epsilon = epsilon;
        coreEnergy = hamiltonian.coreEnergy();
        singles = new SingleExcitations(hamiltonian, sector, epsilon);
        doubles = new DoubleExcitations(hamiltonian, sector, epsilon);
        workspace = ThreadLocal.withInitial(this::newWorkspace);
        visiting = ThreadLocal.withInitial(this::newWorkspace);
        hops = ThreadLocal.withInitial(() -> new Hops(new HoppingModel(hamiltonian, sector, epsilon)));
    }

    private Workspace newWorkspace() {
        return new Workspace(singles.capacity(), doubles);
    }
}
