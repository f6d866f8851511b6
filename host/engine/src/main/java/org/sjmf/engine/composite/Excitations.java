package org.sjmf.engine.composite;

import java.util.Arrays;
import org.sjmf.api.wavefunction.ReferenceWalker;

/** Applies excitations, in the layout of {@link ReferenceWalker}, to lists of spin orbitals. */
final class Excitations {
    private Excitations() {}

    /** Moves the electrons of the k-th excitation, keeps the list ascending, and returns the sign of that reordering. */
    static int apply(int[] excitations, int k, int[] occupied) {
        int sign = move(excitations[4 * k], excitations[4 * k + 1], occupied);
        return excitations[4 * k + 2] < 0
                ? sign
                : sign * move(excitations[4 * k + 2], excitations[4 * k + 3], occupied);
    }

    private static int move(int i, int a, int[] occupied) {
        int from = Arrays.binarySearch(occupied, i);
        int at = from;
        for (; at + 1 < occupied.length && occupied[at + 1] < a; at++) {
            occupied[at] = occupied[at + 1];
        }
        for (; at > 0 && occupied[at - 1] > a; at--) {
            occupied[at] = occupied[at - 1];
        }
        occupied[at] = a;
        return (at - from) % 2 == 0 ? 1 : -1;
    }
}
