package org.sjmf.plugins.backflow;

import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;

/** A type of determinant, with {@link LinearBackflow} on it. */
record LinearAnsatz(Ansatz type) implements Ansatz {
    @Override
    public Reference start(Start start) {
        return still(type.start(start), start);
    }

    @Override
    public Optional<Reference> promote(Reference previous, Start start) {
        return previous instanceof BackflowReference own
                ? own.widened(start.complex())
                : type.promote(previous, start).map(plain -> still(plain, start));
    }

    @Override
    public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        return BackflowReference.load(arrays, Particles.of(orbitals, electrons), complex);
    }

    /** The same state, with no backflow yet. */
    private static Reference still(Reference plain, Start start) {
        NdArray orbitals = plain.spinOrbitals()
                .orElseThrow(() -> new InputException(
                        "backflow needs a determinant, which " + plain.label() + " is not; use the type ghf"));
        Particles particles =
                Particles.of(start.hamiltonian().orbitals(), start.hamiltonian().electrons());
        return BackflowReference.of(particles, particles.orbitalsFor(orbitals), start.complex());
    }
}
