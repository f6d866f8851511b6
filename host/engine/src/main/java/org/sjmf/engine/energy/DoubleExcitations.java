package org.sjmf.engine.energy;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.engine.jastrow.PairFactors;
import org.sjmf.engine.table.BlockOrder;
import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.BlockOffsets;
import org.sjmf.platform.machine.Memory;

/**
 * The double excitations i to a, j to b with i &lt; j whose elements are above epsilon, each once, in blocks of
 * consecutive b, all in the {@link BlockOrder}. The blocks of one i and a form a group. Immutable once built.
 */
final class DoubleExcitations {
    private final int m;
    private final BlockOrder order;
    private final ActiveBlocks active;
    private final BlockOffsets offsets;
    private long[] codes = new long[16];
    private double[] elements = new double[16 * LANES];
    private int size;
    private long nonzero;

    DoubleExcitations(Hamiltonian hamiltonian, Sector sector, double epsilon) {
        m = hamiltonian.orbitals();
        order = new BlockOrder(m, sector);
        // A same-spin element is the difference of two integrals, so one of them is above epsilon / 2.
        PairIntegrals pairs = new PairIntegrals(hamiltonian.twoBody(), epsilon / 2);
        double[] direct = new double[m * m];
        double[] row = new double[m];
        IntStream.Builder starts = IntStream.builder();
        int[] firstGroup = new int[2 * m + 1];
        for (int i = 0; i < 2 * m; i++) {
            firstGroup[i + 1] = firstGroup[i];
            for (int a = i / m * m; a < (i / m + 1) * m; a++) {
                int start = size;
                boolean any = pairs.expand(i % m, a % m, direct);
                for (int place = order.placeOf(i) + 1; place < 2 * m && any; place++) {
                    int j = order.orbitalAt(place);
                    if (j != a) {
                        fillRow(hamiltonian.twoBody(), sector, epsilon, BlockCode.of(i, a, j, 0), direct, row);
                        addBlocks(i, a, j, row);
                    }
                }
                if (size > start) {
                    starts.add(start);
                    firstGroup[i + 1]++;
                }
            }
        }
        codes = Arrays.copyOf(codes, size);
        elements = Arrays.copyOf(elements, size * LANES);
        offsets = new BlockOffsets(codes, 2 * m);
        active = new ActiveBlocks(
                order, codes, firstGroup, starts.add(size).build().toArray());
    }

    /** The screened elements for every b, by its place. */
    private void fillRow(
            TwoBodyIntegrals integrals, Sector sector, double epsilon, long code, double[] direct, double[] row) {
        int i = BlockCode.i(code) % m;
        int a = BlockCode.a(code) % m;
        int j = BlockCode.j(code) % m;
        boolean sameSpin = BlockCode.i(code) / m == BlockCode.j(code) / m;
        for (int b = 0; b < m; b++) {
            double element = direct[j * m + b];
            if (element != 0 && sameSpin) {
                // Of the two ways to pair {i, j} with {a, b}, the one with the larger integral counts.
                double crossed = integrals.get(i, b, j, a);
                boolean counts = Math.abs(element) == Math.abs(crossed) ? a < b : Math.abs(element) > Math.abs(crossed);
                element = counts && b != i ? element - crossed : 0;
            }
            boolean kept = Math.abs(element) > epsilon
                    && (sector.parities(i) ^ sector.parities(a)) == (sector.parities(j) ^ sector.parities(b));
            row[order.placeOf(b)] = kept ? element : 0;
            nonzero += kept ? 1 : 0;
        }
    }

    private void addBlocks(int i, int a, int j, double[] row) {
        int b = 0;
        while (b < m) {
            if (row[b] == 0) {
                b++;
                continue;
            }
            if (size == codes.length) {
                // The elements are held three times over: as they are, and with the Jastrow for energies and rates.
                Memory.require(
                        3.0 * Double.BYTES * LANES * 1.5 * size,
                        "the screened Hamiltonian (localise the orbitals, or raise epsilon)");
                codes = Arrays.copyOf(codes, size + size / 2);
                elements = Arrays.copyOf(elements, Math.multiplyExact(codes.length, LANES));
            }
            System.arraycopy(row, b, elements, size * LANES, Math.min(LANES, m - b));
            codes[size++] = BlockCode.of(order.placeOf(i), order.placeOf(a), order.placeOf(j), j / m * m + b);
            b += LANES;
        }
    }

    int size() {
        return size;
    }

    double elementsPerBlock() {
        return (double) nonzero / Math.max(1, size);
    }

    BlockOrder order() {
        return order;
    }

    /** The spin orbitals of one lane of a block, which must be in use, as a {@link BlockCode}. */
    long excitation(int block, int lane) {
        return order.excitation(codes[block], lane);
    }

    ActiveBlocks active() {
        return active;
    }

    long[] codes() {
        return codes;
    }

    BlockOffsets offsets() {
        return offsets;
    }

    double[] elements() {
        return elements;
    }

    /** For each place of each block, the Jastrow's pair factor, times the element if asked; zero where screened. */
    double[] folded(PairFactors jastrow, boolean withElements) {
        double[] folded = new double[elements.length];
        for (int k = 0; k < folded.length; k++) {
            if (elements[k] != 0) {
                long code = excitation(k / LANES, k % LANES);
                double factor =
                        jastrow.pairFactor(BlockCode.i(code), BlockCode.a(code), BlockCode.j(code), BlockCode.b(code));
                folded[k] = withElements ? elements[k] * factor : factor;
            }
        }
        return folded;
    }
}
