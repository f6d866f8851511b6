package org.sjmf.engine.jastrow;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.CalculationException;
import org.sjmf.api.wavefunction.QuadraticCorrelator;
import org.sjmf.engine.reference.SpinOrbitalMap;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.kernel.Kernels;

/**
 * A quadratic factor within a state.
 *
 * @param first the number of its first parameter
 * @param count the number of its parameters
 * @param maps its geometric mean over these stands in for it; none if it has the state's symmetry as it is
 */
public record FoldedFactor(QuadraticCorrelator correlator, int first, int count, List<SpinOrbitalMap> maps) {
    void addTo(double[] sum, int size) {
        double[] v = correlator.matrix();
        if (v.length != sum.length
                || IntStream.range(0, v.length).anyMatch(k -> Math.abs(v[k] - v[k % size * size + k / size]) > 1e-10)) {
            throw new CalculationException(
                    "the matrix of " + correlator.label() + " must be symmetric, with a row for each spin orbital");
        }
        if (maps.isEmpty()) {
            Matrices.add(sum, 1, v);
        }
        for (SpinOrbitalMap map : maps) {
            for (int p = 0; p < size; p++) {
                for (int q = 0; q < size; q++) {
                    sum[p * size + q] += v[map.source(p) * size + map.source(q)] / maps.size();
                }
            }
        }
    }

    /** Writes its part of the state's gradient, at these ascending spin orbitals. */
    public void gradient(int[] occupied, double[] gradient) {
        if (maps.isEmpty()) {
            correlator.gradient(occupied, gradient, first);
            return;
        }
        int[] pulled = new int[occupied.length];
        double[] derivatives = new double[count];
        Arrays.fill(gradient, first, first + count, 0);
        for (SpinOrbitalMap map : maps) {
            map.pull(occupied, pulled);
            correlator.gradient(pulled, derivatives, 0);
            Kernels.BEST.addScaled(1.0 / maps.size(), derivatives, gradient, first);
        }
    }
}
