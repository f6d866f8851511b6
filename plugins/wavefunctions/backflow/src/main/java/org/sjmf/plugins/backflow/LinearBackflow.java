package org.sjmf.plugins.backflow;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;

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
    public boolean takesPairs(boolean collinear) {
        return false;
    }

    @Override
    public double parameters(int orbitals, Electrons electrons) {
        return 2.0 * orbitals * electrons.orHoles(orbitals) * (2 * orbitals + 1);
    }

    @Override
    public double slowdown(int orbitals, Electrons electrons) {
        return 1 + Math.pow(electrons.orHoles(orbitals), 2) / 4;
    }

    @Override
    public Ansatz on(Ansatz type) {
        return new LinearAnsatz(type);
    }
}
