package org.sjmf.plugins.agp;

import java.util.Map;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.Placement;

/** det F[A, B] as the Pfaffian of [[0, F], [-F^T, 0]], with unpaired orbitals for the excess of one spin. */
final class Geminal {
    private Geminal() {}

    static Form form(String label, int orbitals, Electrons electrons, Placement pairing) {
        int excess = Math.abs(electrons.up() - electrons.down());
        int majority = electrons.up() > electrons.down() ? 0 : 1;
        Placement unpaired = Placement.dense(orbitals, excess, pairing.parameters());
        Placement matrix = Placement.antisymmetric(2 * orbitals + excess, (p, q) -> {
            if (q >= 2 * orbitals) {
                return p / orbitals == majority ? unpaired.code(p % orbitals, q - 2 * orbitals) : Placement.ZERO;
            }
            return p < orbitals && q >= orbitals ? pairing.code(p, q - orbitals) : Placement.ZERO;
        });
        Map<String, Placement> stored =
                excess == 0 ? Map.of("pairing", pairing) : Map.of("pairing", pairing, "unpaired", unpaired);
        return new Form(label, orbitals, electrons, Form.Kind.PFAFFIAN, matrix, stored);
    }
}
