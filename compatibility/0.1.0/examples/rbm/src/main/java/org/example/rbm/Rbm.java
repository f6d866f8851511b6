package org.example.rbm;

import java.util.Optional;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;

/** What the workflow names, with its options. */
@Extension
@Info(
        name = "rbm",
        summary = "Another wavefunction times a restricted Boltzmann machine.",
        example = "wavefunction: {type: rbm, base: ghf, hidden: 4}")
public record Rbm(
        @Option(help = "What the machine multiplies.", defaultValue = "ghf")
        Ansatz base,

        @Option(help = "The number of hidden units.", defaultValue = "4", min = 1, max = 1000)
        int hidden)
        implements Ansatz {
    @Override
    public Reference start(Start start) {
        return withZeroWeights(base.start(start), start);
    }

    @Override
    public Optional<Reference> promote(Reference previous, Start start) {
        if (previous instanceof RbmReference rbm) {
            return base.promote(rbm.base(), start).flatMap(larger -> rbm.onTopOf(larger, hidden));
        }
        return base.promote(previous, start).map(same -> withZeroWeights(same, start));
    }

    @Override
    public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        double[] weights =
                arrays.finite(RbmReference.WEIGHTS, hidden, 2 * orbitals).real();
        return new RbmReference(base.load(arrays, orbitals, electrons, complex), hidden, weights);
    }

    private Reference withZeroWeights(Reference reference, Start start) {
        return new RbmReference(
                reference, hidden, new double[hidden * 2 * start.hamiltonian().orbitals()]);
    }
}
