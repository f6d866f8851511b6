package org.sjmf.plugins.backflow;

import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;

/** A type of determinant or of collinear pairs, with {@link LocalBackflow} on it. */
record LocalAnsatz(Ansatz type, LocalBackflow options) implements Ansatz {
    @Override
    public Reference start(Start start) {
        return still(type.start(start), start);
    }

    @Override
    public Optional<Reference> promote(Reference previous, Start start) {
        Hamiltonian system = start.hamiltonian();
        if (previous instanceof MixedOrbitals || previous instanceof MixedPairs || previous instanceof TiedBackflow) {
            Bundle arrays = previous.arrays();
            boolean fits = (start.complex() || !MixedOrbitals.isComplex(arrays))
                    && (!options.tied() || previous instanceof TiedBackflow);
            return fits
                    ? Optional.of(load(arrays, system.orbitals(), system.electrons(), start.complex()))
                    : Optional.empty();
        }
        // A promotion sets the ties free, so a state that has the type already stands for itself.
        return type.promote(previous, start)
                .map(plain ->
                        still(options.tied() && plain.label().equals(previous.label()) ? previous : plain, start));
    }

    /** Ties keep a real state real. */
    @Override
    public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        boolean wide = options.tied() ? MixedOrbitals.isComplex(arrays) : complex;
        Reference free = MixedPairs.areIn(arrays)
                ? MixedPairs.load(arrays, orbitals, electrons, wide)
                : MixedOrbitals.load(arrays, orbitals, electrons.total(), wide);
        return options.tied() ? TiedBackflow.load(free, arrays, electrons.total()) : free;
    }

    /** The same state, with no backflow yet. */
    private Reference still(Reference plain, Start start) {
        Hamiltonian system = start.hamiltonian();
        NdArray c = orbitals(plain, system);
        MixedOrbitals particles = MixedOrbitals.of(
                Flows.none(Bonds.in(system, options.neighbours())),
                new Particles(c.shape()[0], c.shape()[1], false).orbitalsFor(c),
                start.complex());
        Reference free = plain.spinOrbitals().isPresent() ? particles : new MixedPairs(particles, system.electrons());
        return options.tied()
                ? TiedBackflow.of(
                        free,
                        plain,
                        state -> Parameters.of(orbitals(state, system), start.complex())
                                .toArray(),
                        system.electrons().total())
                : free;
    }

    private static NdArray orbitals(Reference plain, Hamiltonian system) {
        return plain.spinOrbitals()
                .or(() -> MixedPairs.orbitalsOf(plain.arrays(), system))
                .orElseThrow(() -> new InputException("local backflow needs a determinant or collinear pairs, which "
                        + plain.label() + " is not; use the type ghf or ubcs"));
    }
}
