package org.sjmf.engine.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;

/** Sets of orbitals whose electron count the Hamiltonian keeps even or odd, with a value for each. Immutable. */
public final class ParitySector implements Sector {
    /** Smaller integrals are taken as noise on a symmetry. It is fixed, so that a state does not change with epsilon. */
    private static final double THRESHOLD = 1e-6;

    private static final int MOST = Long.SIZE - 1;

    private final long[] parities;
    private final long target;

    private ParitySector(long[] parities, long target) {
        this.parities = parities;
        this.target = target;
    }

    /** All determinants. */
    public static ParitySector whole(int orbitals) {
        return new ParitySector(new long[2 * orbitals], 0);
    }

    /** The sector with these parities of the spatial orbitals. */
    static ParitySector of(long[] parities, long target) {
        return new ParitySector(
                LongStream.concat(Arrays.stream(parities), Arrays.stream(parities))
                        .toArray(),
                target);
    }

    /** The independent parities that the Hamiltonian conserves, besides that of the total count, all set to even. */
    public static ParitySector conservedBy(Hamiltonian hamiltonian) {
        int m = hamiltonian.orbitals();
        // The null space over GF(2) of one equation per integral. Leaving out orbital 0 leaves out the total count.
        List<BitSet> sets = new ArrayList<>();
        for (int p = 1; p < m; p++) {
            sets.add(new BitSet());
            sets.get(p - 1).set(p);
        }
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                restrict(sets, p, q, 0, 0, hamiltonian.oneBody(p, q));
            }
        }
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> restrict(sets, p, q, r, s, value));
        long[] parities = new long[2 * m];
        for (int k = 0; k < Math.min(MOST, sets.size()); k++) {
            for (int p = 0; p < 2 * m; p++) {
                parities[p] |= sets.get(k).get(p % m) ? 1L << k : 0;
            }
        }
        return new ParitySector(parities, 0);
    }

    /** Eliminates with the last set that the integral breaks, so the basis is the same in any order of equations. */
    private static void restrict(List<BitSet> sets, int p, int q, int r, int s, double value) {
        BitSet pivot = null;
        for (int k = sets.size() - 1; k >= 0 && Math.abs(value) > THRESHOLD; k--) {
            BitSet set = sets.get(k);
            if (set.get(p) ^ set.get(q) ^ set.get(r) ^ set.get(s)) {
                if (pivot == null) {
                    pivot = sets.remove(k);
                } else {
                    set.xor(pivot);
                }
            }
        }
    }

    public ParitySector withTarget(long value) {
        return new ParitySector(parities, value);
    }

    @Override
    public long parities(int spinOrbital) {
        return parities[spinOrbital];
    }

    @Override
    public long target() {
        return target;
    }

    /** The number of parities. */
    public int count() {
        long used = 0;
        for (long bits : parities) {
            used |= bits;
        }
        return Long.bitCount(used);
    }

    /** The orbitals of the k-th parity. */
    public List<Integer> orbitals(int k) {
        return IntStream.range(0, parities.length / 2)
                .filter(p -> (parities[p] >>> k & 1) == 1)
                .boxed()
                .toList();
    }

    /** The parities of a determinant. */
    public static long of(Sector sector, int[] occupied) {
        long bits = 0;
        for (int p : occupied) {
            bits ^= sector.parities(p);
        }
        return bits;
    }
}
