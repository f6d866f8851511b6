package org.sjmf.api.step;

import java.util.Optional;
import org.sjmf.api.system.Electrons;

/** What the earlier steps of a workflow will have provided. The host implements this. */
public interface Plan {
    /** What steps hand on. */
    enum Item {
        HAMILTONIAN,
        /** The Hamiltonian comes with its atomic orbitals. */
        ATOMIC_ORBITALS,
        MEAN_FIELD,
        WAVEFUNCTION,
        /** The Hamiltonian's integrals have only four-fold symmetry. */
        FOURFOLD_INTEGRALS
    }

    /** The size of the system. */
    record Size(int orbitals, Electrons electrons) {}

    boolean has(Item item);

    /** Throws an {@code InputException} that says which step to add, unless the item is provided. */
    void require(Item item);

    /**
     * Asks for {@link StepContext#wavefunctionOf} an earlier step, and throws an {@code InputException} if that has none.
     */
    default void requireWavefunctionOf(String id) {}

    /** Providing a Hamiltonian withdraws the size and every other item, so it comes first. */
    void provide(Item item);

    /** The size, if it is known before running. */
    Optional<Size> size();

    void size(Size size);
}
