package org.sjmf.engine.table;

import java.util.Arrays;

/**
 * A determinant as an arrangement of all spin orbitals in slots: the N electrons first, then the holes. A moved electron
 * keeps its slot, so ratios between arrangements need no fermion sign.
 */
public final class Occupation {
    private final int electrons;
    private final int[] orbitalIn;
    private final int[] slotOf;
    private final int[] filled;

    public Occupation(int spinOrbitals, int electrons) {
        this.electrons = electrons;
        orbitalIn = new int[spinOrbitals];
        slotOf = new int[spinOrbitals];
        filled = new int[spinOrbitals];
    }

    /** Puts electrons and holes each in ascending order. */
    public void set(int[] occupied) {
        Arrays.fill(filled, 0);
        int distinct = 0;
        for (int p : occupied) {
            distinct += 1 - filled[p];
            filled[p] = 1;
        }
        if (distinct != electrons || occupied.length != electrons) {
            throw new IllegalArgumentException(Arrays.toString(occupied) + " is not " + electrons + " spin orbitals");
        }
        int electron = 0;
        int hole = electrons;
        for (int p = 0; p < filled.length; p++) {
            slotOf[p] = filled[p] == 1 ? electron++ : hole++;
            orbitalIn[slotOf[p]] = p;
        }
    }

    public void copyFrom(Occupation other) {
        System.arraycopy(other.orbitalIn, 0, orbitalIn, 0, orbitalIn.length);
        System.arraycopy(other.slotOf, 0, slotOf, 0, slotOf.length);
        System.arraycopy(other.filled, 0, filled, 0, filled.length);
    }

    void move(int i, int a) {
        int electron = slotOf[i];
        int hole = slotOf[a];
        orbitalIn[electron] = a;
        orbitalIn[hole] = i;
        slotOf[a] = electron;
        slotOf[i] = hole;
        filled[a] = 1;
        filled[i] = 0;
    }

    public int electrons() {
        return electrons;
    }

    public int spinOrbitals() {
        return filled.length;
    }

    public int orbitalIn(int slot) {
        return orbitalIn[slot];
    }

    int slotOf(int spinOrbital) {
        return slotOf[spinOrbital];
    }

    /** The occupation number, 0 or 1, so that loops can count with it instead of branching. */
    public int filled(int spinOrbital) {
        return filled[spinOrbital];
    }

    /** A new array of the occupied spin orbitals, in ascending order. */
    public int[] sorted() {
        int[] occupied = new int[electrons];
        for (int p = 0, e = 0; e < electrons; p++) {
            occupied[e] = p;
            e += filled[p];
        }
        return occupied;
    }

    /** The sign of the permutation that sorts the electrons. */
    public int sign() {
        int inversions = 0;
        for (int e = 0; e < electrons; e++) {
            for (int f = 0; f < e; f++) {
                inversions ^= (orbitalIn[e] - orbitalIn[f]) >>> 31;
            }
        }
        return 1 - 2 * inversions;
    }
}
