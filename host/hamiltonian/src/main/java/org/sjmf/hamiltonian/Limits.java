package org.sjmf.hamiltonian;

import org.sjmf.api.InputException;
import org.sjmf.platform.machine.Memory;

/** The greatest system that any step accepts. */
public final class Limits {
    public static final int MAX_ORBITALS = 2048;

    /** The index of the two-body integrals, and the copies of h, for each M^2. */
    private static final double BYTES_PER_PAIR = 32;

    private Limits() {}

    /** Throws an {@link InputException} unless a Hamiltonian with so many orbitals is allowed and can fit. */
    public static void requireOrbitals(long orbitals) {
        if (orbitals < 1 || orbitals > MAX_ORBITALS) {
            throw new InputException("there are " + orbitals + " orbitals, but the limits are 1 and " + MAX_ORBITALS);
        }
        Memory.require(BYTES_PER_PAIR * orbitals * orbitals, "a Hamiltonian with " + orbitals + " orbitals");
    }
}
