package org.sjmf.plugins.rdm;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.system.Hamiltonian;

/** The spin-summed two-body density matrix. */
@Extension
@Info(
        name = "rdm2",
        summary = "The spin-summed two-body density matrix, in PySCF's order: rdm2[p, q, r, s] = <p+ r+ s q>.",
        example = "observables: [{type: rdm2, text: block}]")
public record Rdm2(
        @Option(help = "Whose text layout to write the matrix in as well.", defaultValue = "dice")
        TextLayout text) implements Observable {
    @Override
    public long size(int orbitals) {
        return (long) orbitals * (orbitals + 1) / 2 * orbitals * orbitals;
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new TwoBodyEstimator(hamiltonian, text);
    }
}
