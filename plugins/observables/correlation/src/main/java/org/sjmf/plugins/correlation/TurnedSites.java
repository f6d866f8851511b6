package org.sjmf.plugins.correlation;

import org.sjmf.api.step.StepContext;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** A turned basis keeps the sites' positions, so its correlations would pass for theirs. */
final class TurnedSites {
    private TurnedSites() {}

    static void warn(String observable, LatticeGeometry geometry, StepContext context) {
        if (geometry.isTurned()) {
            context.warn(observable + " is that of the orbitals that 'basis: true' has turned, and not that of the"
                    + " sites; optimise without that option, or turn rdm2s back with 'rotation'");
        }
    }
}
