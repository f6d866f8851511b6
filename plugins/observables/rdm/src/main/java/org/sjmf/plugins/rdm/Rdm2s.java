package org.sjmf.plugins.rdm;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;

/** The two-body density matrix of each pair of spins. */
@Extension
@Info(
        name = "rdm2s",
        summary = "The two-body density matrices of the spins up-up, up-down and down-down, each in the order of rdm2.",
        example = "observables: [rdm2s]")
public record Rdm2s() implements Observable {
    @Override
    public long size(int orbitals) {
        return 3L * orbitals * orbitals * orbitals * orbitals;
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new SpinBlocksEstimator(hamiltonian);
    }
}
