package org.sjmf.plugins.slater;

import java.util.Map;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.Placement;

/** A product of an up and a down determinant, as one block-diagonal determinant. */
final class SpinBlocks {
    private SpinBlocks() {}

    /** The up orbitals are the first columns of {@code stored}, and the down orbitals start at {@code firstDown}. */
    static Form form(String label, int orbitals, Electrons electrons, Placement stored, int firstDown) {
        Placement matrix = new Placement(2 * orbitals, electrons.total(), (p, k) -> {
            if (p < orbitals != k < electrons.up()) {
                return Placement.ZERO;
            }
            return p < orbitals ? stored.code(p, k) : stored.code(p - orbitals, firstDown + k - electrons.up());
        });
        return new Form(label, orbitals, electrons, Form.Kind.DETERMINANT, matrix, Map.of("orbitals", stored));
    }
}
