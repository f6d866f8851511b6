package org.sjmf.plugins.backflow;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;

/**
 * Backflow of short range, after Tocchio, Becca and Gros, Phys. Rev. B 83, 195138. A hop changes the matrix by a rank of five
 * at most, so it suits long chains and large lattices.
 */
@Extension
@Info(
        name = "local",
        summary =
                "A determinant or collinear pairs, whose orbitals mix with their neighbours by the occupations there: for large systems.",
        example = "wavefunction: {type: ghf, backflow: {type: local}}")
public record LocalBackflow(
        @Option(
                help =
                        "How many neighbours each orbital has. If left out: those coupled over 0.3 times as strongly as the nearest, up to six.",
                min = 1,
                max = Bonds.MOST_NEIGHBOURS)
        @Nullable
        Integer neighbours,

        @Option(
                help =
                        "Whether the orbitals keep their type and their ties, and all bonds of about one strength share their parameters.",
                defaultValue = "false")
        boolean tied)
        implements Backflow {
    @Override
    public boolean takesPairs(boolean collinear) {
        return collinear;
    }

    /** A real number counts half. A chain has two neighbours, and a square lattice four. */
    @Override
    public double parameters(int orbitals, Electrons electrons) {
        return 2.0 * orbitals * (electrons.total() + Objects.requireNonNullElse(neighbours, 3) * Flows.STATES);
    }

    @Override
    public double slowdown(int orbitals, Electrons electrons) {
        return 4;
    }

    @Override
    public Ansatz on(Ansatz type) {
        return new LocalAnsatz(type, this);
    }
}
