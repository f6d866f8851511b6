package org.sjmf.montecarlo.sampling;

import java.util.stream.IntStream;
import org.sjmf.api.system.Electrons;

/** Steps through all determinants with given electron counts, the down electrons fastest. */
public final class Determinants {
    private final int orbitals;
    private final int up;
    private final int[] occupied;
    private boolean started;

    public Determinants(int orbitals, Electrons electrons) {
        this.orbitals = orbitals;
        up = electrons.up();
        occupied = IntStream.range(0, electrons.total())
                .map(e -> e < up ? e : orbitals + e - up)
                .toArray();
    }

    /** How many there are. */
    public static double count(int orbitals, Electrons electrons) {
        return binomial(orbitals, electrons.up()) * binomial(orbitals, electrons.down());
    }

    private static double binomial(int n, int k) {
        double value = 1;
        for (int l = 1; l <= k; l++) {
            value = value * (n - k + l) / l;
        }
        return value;
    }

    /** Goes to the first determinant, or the next. After it has returned false, it starts over. */
    public boolean advance() {
        started = !started || advance(up, occupied.length, orbitals) || advance(0, up, 0);
        return started;
    }

    /** The spin orbitals in ascending order. The array is only lent. */
    public int[] occupied() {
        return occupied;
    }

    /** The next combination of one spin in colexicographic order; false if it has wrapped round. */
    private boolean advance(int from, int to, int first) {
        for (int e = from; e < to; e++) {
            if (occupied[e] + 1 < (e + 1 < to ? occupied[e + 1] : first + orbitals)) {
                occupied[e]++;
                return true;
            }
            occupied[e] = first + e - from;
        }
        return false;
    }
}
