package org.sjmf.api.step;

import java.util.Optional;
import java.util.OptionalDouble;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;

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

    /**
     * What a step is expected to take, as {@code sjmf validate} prints it.
     *
     * @param size a few words, such as "610 parameters"
     * @param bytes of memory, on each rank
     * @param seconds of wall time, within a factor of three or so; NaN if there is no telling
     */
    record Cost(String size, double bytes, double seconds) {}

    /** Tells the cost of the step that is being checked. A step need not. */
    default void cost(Cost cost) {}

    /** The threads on each rank. */
    default int threads() {
        return 1;
    }

    default int ranks() {
        return 1;
    }

    /** The Hamiltonian in its first orbitals, if it is known before running. It is withdrawn with the size. */
    default Optional<Hamiltonian> hamiltonian() {
        return Optional.empty();
    }

    default void hamiltonian(Hamiltonian hamiltonian) {}

    /** A number that an earlier step left for the costs of later ones. It is withdrawn with the size. */
    default OptionalDouble note(String key) {
        return OptionalDouble.empty();
    }

    default void note(String key, double value) {}
}
