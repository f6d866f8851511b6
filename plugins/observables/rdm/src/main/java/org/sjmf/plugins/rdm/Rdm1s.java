package org.sjmf.plugins.rdm;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;

/** The one-body density matrix of each spin. */
@Extension
@Info(
        name = "rdm1s",
        summary = "The one-body density matrices of spin up and spin down, and the natural occupations of their sum.",
        example = "observables: [rdm1s]")
public record Rdm1s() implements Observable {
    @Override
    public long size(int orbitals) {
        return 2L * orbitals * orbitals;
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new OneBodyEstimator(hamiltonian, true);
    }
}
