package org.sjmf.api.wavefunction;

import java.util.BitSet;
import java.util.Map;
import org.sjmf.api.system.Electrons;

/**
 * How a type of reference, for one system, turns its complex parameters into a determinant or a Pfaffian.
 *
 * @param label such as {@code SzGHF}
 * @param matrix what {@link Kind} describes
 * @param stored the arrays of {@code wavefunction.npz}, which between them hold every parameter
 */
public record Form(
        String label, int orbitals, Electrons electrons, Kind kind, Placement matrix, Map<String, Placement> stored) {

    /** The function of the matrix. */
    public enum Kind {
        /** phi(n) = Re det c[n, :], for 2M x N orbitals c. */
        DETERMINANT,
        /**
         * phi(n) = Re pf F[n, n], for an antisymmetric F. It has a row and a column past the spin orbitals for each
         * unpaired orbital, and these always count as part of n.
         */
        PFAFFIAN
    }

    public Form {
        stored = Map.copyOf(stored);
        int unpaired = matrix.rows() - 2 * orbitals;
        if (kind == Kind.DETERMINANT && (unpaired != 0 || matrix.columns() != electrons.total())) {
            throw new IllegalArgumentException(
                    label + " needs a row for each spin orbital, and a column for each electron");
        }
        if (kind == Kind.PFAFFIAN && (unpaired < 0 || (electrons.total() - unpaired) % 2 != 0 || !matrix.mirrors(-1))) {
            throw new IllegalArgumentException(
                    label
                            + " needs an antisymmetric matrix, with a row for each spin orbital and for each electron that is left unpaired");
        }
        BitSet held = new BitSet();
        stored.values().forEach(array -> held.or(array.held()));
        if (!held.equals(matrix.held()) || held.cardinality() != matrix.parameters()) {
            throw new IllegalArgumentException(
                    "the matrix of " + label + " and its stored arrays must each hold every parameter");
        }
    }
}
