package org.sjmf.plugins.correlation;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;

/** &lt;n_i n_j&gt;. */
@Extension
@Info(
        name = "density_correlation",
        summary = "<n_i n_j> for all pairs of orbitals, and by distance if the system has a geometry.",
        example = "observables: [density_correlation]")
public record DensityCorrelation() implements Observable.Diagonal {
    @Override
    public long size(int orbitals) {
        return (long) orbitals * orbitals;
    }

    @Override
    public DiagonalEstimator estimator(Hamiltonian hamiltonian) {
        return new PairEstimator(name(), hamiltonian, 1, 1);
    }
}
