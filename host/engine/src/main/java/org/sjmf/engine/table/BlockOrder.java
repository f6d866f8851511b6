package org.sjmf.engine.table;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.linalg.kernel.BlockCode;

/**
 * The places of the spin orbitals in blocks and in spread tables. Symmetry allows the b of a block only one parity, so
 * orbitals of equal parity stand together, and fill the blocks.
 */
public final class BlockOrder {
    private final int[] orbitals;
    private final int[] places;

    public BlockOrder(int spatialOrbitals, Sector sector) {
        orbitals = IntStream.range(0, 2 * spatialOrbitals)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(p -> p / spatialOrbitals)
                        .thenComparingLong(sector::parities))
                .mapToInt(Integer::intValue)
                .toArray();
        places = new int[orbitals.length];
        for (int place = 0; place < orbitals.length; place++) {
            places[orbitals[place]] = place;
        }
    }

    public int placeOf(int spinOrbital) {
        return places[spinOrbital];
    }

    public int orbitalAt(int place) {
        return orbitals[place];
    }

    /** The excitation in one lane of a block, as a {@link BlockCode} of spin orbitals. The lane must be in use. */
    public long excitation(long block, int lane) {
        return BlockCode.of(
                orbitals[BlockCode.i(block)],
                orbitals[BlockCode.a(block)],
                orbitals[BlockCode.j(block)],
                orbitals[BlockCode.b(block) + lane]);
    }
}
