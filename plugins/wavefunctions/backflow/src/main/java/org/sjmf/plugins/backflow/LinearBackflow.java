package org.sjmf.plugins.backflow;

import java.util.Optional;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;
import org.sjmf.api.wavefunction.Reference;

/**
 * Backflow (Tocchio, Becca, Parola and Sorella, Phys. Rev. B 78, 041101) in which every orbital is linear in every
 * occupation. A ratio costs the cube of the particles, so it suits active spaces.
 */
@Extension
@Info(
        name = "linear",
        summary =
                "A determinant whose orbitals are linear in all occupations, for electrons or holes, whichever are fewer.",
        example = "wavefunction: {type: ghf, backflow: true}")
public record LinearBackflow() implements Backflow {
    @Override
    public boolean needsDeterminant() {
        return true;
    }

    @Override
    public Ansatz on(Ansatz type) {
        return new Ansatz() {
            @Override
            public Reference start(Start start) {
                return of(type.start(start), start);
            }

            @Override
            public Optional<Reference> promote(Reference previous, Start start) {
                if (previous instanceof BackflowReference backflow) {
                    return backflow.widened(start.complex());
                }
                return type.promote(previous, start).map(plain -> of(plain, start));
            }

            @Override
            public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
                return BackflowReference.load(arrays, Particles.of(orbitals, electrons), complex);
            }
        };
    }

    private static Reference of(Reference plain, Ansatz.Start start) {
        NdArray orbitals = plain.spinOrbitals()
                .orElseThrow(() -> new InputException(
                        "backflow needs a determinant, which " + plain.label() + " is not; use the type ghf"));
        Particles particles =
                Particles.of(start.hamiltonian().orbitals(), start.hamiltonian().electrons());
        return BackflowReference.of(particles, particles.orbitalsFor(orbitals), start.complex());
    }
}
