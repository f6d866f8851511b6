package org.sjmf.api.system;

import org.sjmf.api.InputException;

/** The numbers of electrons with spin up and spin down. */
public record Electrons(int up, int down) {
    public Electrons {
        if (up < 0 || down < 0 || (long) up + down == 0) {
            throw new InputException("electrons [" + up + ", " + down + "]: neither count may be negative, and there"
                    + " must be at least one electron");
        }
    }

    public int total() {
        return up + down;
    }

    /** The number of electrons or of holes in so many orbitals, whichever is less. No more orbitals can be singly occupied. */
    public int orHoles(int orbitals) {
        return Math.min(total(), 2 * orbitals - total());
    }

    /** Throws an {@link InputException} unless these electrons fit in so many orbitals. */
    public void requireFit(int orbitals) {
        if (Math.max(up, down) > orbitals) {
            throw new InputException("electrons [" + up + ", " + down + "] do not fit in " + orbitals
                    + " orbitals: each count can be at most " + orbitals);
        }
    }
}
