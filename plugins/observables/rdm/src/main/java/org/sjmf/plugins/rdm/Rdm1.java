package org.sjmf.plugins.rdm;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;

/** The spin-summed one-body density matrix. */
@Extension
@Info(
        name = "rdm1",
        summary = "The spin-summed one-body density matrix, and its natural occupations.",
        example = "observables: [rdm1]")
public record Rdm1() implements Observable {
    @Override
    public long size(int orbitals) {
        return (long) orbitals * orbitals;
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new OneBodyEstimator(hamiltonian, false);
    }
}
