package org.sjmf.acceptance.lattice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;

/** Each momentum's energy against a state that is projected by moving its electrons one determinant at a time. */
class MomentumTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "chain, 5, 1, true, 2, 1, false",
        "chain, 6, 1, false, 2, 1, true",
        "ladder, 4, 2, false, 2, 1, false",
        "square, 3, 3, true, 1, 1, false",
        "square, 3, 3, false, 1, 1, true",
        "triangular, 3, 3, true, 2, 1, false",
        "honeycomb, 3, 2, false, 1, 1, false",
        "kagome, 2, 2, true, 1, 1, false"
    })
    void projectedEnergiesMatchBruteForce(
            String name, int lx, int ly, boolean twisted, int up, int down, boolean asGraph) {
        SmallLattice lattice = new SmallLattice(name, lx, ly, twisted, up, down);
        double[] psi = lattice.writeState(folder);
        List<List<Integer>> momenta = lattice.periods() == 1
                ? List.of(List.of(1), List.of(-2), List.of(3))
                : List.of(List.of(1, 0), List.of(1, 1), List.of(-1, 1));
        StringBuilder steps = new StringBuilder("steps:\n- " + (asGraph ? lattice.asGraph() : lattice.asLattice()));
        for (int k = 0; k < momenta.size(); k++) {
            steps.append("\n- wavefunction: {type: ghf, load: psi.npz, symmetry: {translations: true, momentum: "
                    + momenta.get(k) + "}}\n- measure: {id: k" + k + "}");
        }
        JsonNode results = Harness.run(folder, steps.toString());
        for (int k = 0; k < momenta.size(); k++) {
            List<Integer> momentum = momenta.get(k);
            double kx = momentum.get(0) + (twisted && (up + down) % 2 == 1 ? 0.5 : 0);
            double[] projected = projected(lattice, psi, kx, momentum.size() > 1 ? momentum.get(1) : 0);
            assertEquals(lattice.brute.energy(projected), number(results, "k" + k, "energy"), 1e-8, "at " + momentum);
        }
    }

    private static double[] projected(SmallLattice lattice, double[] psi, double kx, double ky) {
        int m = lattice.m;
        double[] sum = new double[psi.length];
        for (int cell = 0; cell < lattice.lx * (lattice.periods() == 1 ? 1 : lattice.ly); cell++) {
            int dx = cell % lattice.lx;
            int dy = cell / lattice.lx;
            double character = Math.cos(2 * Math.PI * (kx * dx / lattice.lx + ky * dy / lattice.ly));
            for (int n = 0; n < psi.length; n++) {
                int[] from = lattice.brute.occupied(n);
                int[] to = Arrays.stream(from)
                        .map(p -> p / m * m + lattice.moved(p % m, dx, dy))
                        .toArray();
                int sign = 1;
                for (int i = 0; i < to.length; i++) {
                    sign *= lattice.sign(from[i] % m, dx);
                    for (int j = 0; j < i; j++) {
                        sign *= to[j] > to[i] ? -1 : 1;
                    }
                }
                sum[lattice.brute.index(to)] += character * sign * psi[n];
            }
        }
        return sum;
    }
}
