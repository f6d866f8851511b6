package org.sjmf.plugins.correlation;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;

/** &lt;Sz_i Sz_j&gt;. */
@Extension
@Info(
        name = "spin_correlation",
        summary = "<Sz_i Sz_j> for all pairs of orbitals, and by distance if the system has a geometry.",
        example = "observables: [spin_correlation]")
public record SpinCorrelation() implements Observable.Diagonal {
    @Override
    public long size(int orbitals) {
        return (long) orbitals * orbitals;
    }

    @Override
    public DiagonalEstimator estimator(Hamiltonian hamiltonian) {
        return new PairEstimator(name(), hamiltonian, 0.5, -0.5);
    }
}
