package org.sjmf.plugins.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;
import org.sjmf.statistics.Bins;

/**
 * Measures {@link PairCorrelation}. With each bond taken in both directions, D+_ij D_kl is half the sum of
 * (c+_i c_k) for spin up times (c+_j c_l) for spin down.
 */
final class SingletEstimator implements Observable.Estimator {
    private static final String NAME = "pair_correlation";
    private static final String S_WAVE = NAME + "_s_wave";
    private static final String D_WAVE = NAME + "_d_wave";

    private final int m;
    private final BondList bonds;
    private final int count;
    /** Bond b in its two directions is at 2b and 2b + 1. */
    private final int[] up;

    private final int[] down;
    private final double[] signs;
    private final boolean[] filled;
    private @Nullable Shells shells;

    SingletEstimator(int orbitals, BondList bonds) {
        m = orbitals;
        this.bonds = bonds;
        count = bonds.ends().size();
        up = bonds.ends().stream().flatMapToInt(Arrays::stream).toArray();
        down = IntStream.range(0, up.length).map(k -> m + up[k ^ 1]).toArray();
        signs = bonds.signs();
        filled = new boolean[2 * m];
    }

    @Override
    public void add(Walker walker, double weight, double[] sums) {
        for (int p = 0; p < 2 * m; p++) {
            filled[p] = walker.isOccupied(p);
        }
        for (int from = 0; from < up.length; from++) {
            int i = up[from];
            int j = down[from];
            for (int to = 0; filled[i] && filled[j] && to < up.length; to++) {
                int a = up[to];
                int b = down[to];
                if ((a == i || !filled[a]) && (b == j || !filled[b])) {
                    sums[from / 2 * count + to / 2] += weight / 2 * ratio(walker, i, a, j, b);
                }
            }
        }
    }

    private static double ratio(Walker walker, int i, int a, int j, int b) {
        if (a == i) {
            return b == j ? 1 : walker.ratio(j, b);
        }
        return b == j ? walker.ratio(i, a) : walker.ratio(i, a, j, b);
    }

    @Override
    public Bundle arrays(double[] means) {
        double[] matrix = new double[means.length];
        Arrays.setAll(
                matrix,
                at -> signs[at / count] * signs[at % count] * (means[at] + means[at % count * count + at / count]) / 2);
        Bundle arrays = Bundle.EMPTY.with(NAME, NdArray.real(matrix, count, count));
        if (!bonds.geometry().hasPositions()) {
            return arrays;
        }
        List<double[]> vectors = bonds.vectors();
        double[] weighted = new double[matrix.length];
        Arrays.setAll(weighted, at -> matrix[at] * dWave(vectors.get(at / count), vectors.get(at % count)));
        return arrays.with(S_WAVE, shells().average(matrix)).with(D_WAVE, shells().average(weighted));
    }

    @Override
    public Bundle constants() {
        Bundle arrays = bonds.arrays("pair_");
        return bonds.geometry().hasPositions() ? arrays.with("pair_distances", shells().distances()) : arrays;
    }

    @Override
    public void report(Bundle arrays, StepContext context) {
        TurnedSites.warn(NAME, bonds.geometry(), context);
        if (!arrays.has(S_WAVE)) {
            return;
        }
        StringBuilder csv = new StringBuilder("distance,pairs,s_wave,s_wave_error,d_wave,d_wave_error\n");
        for (int shell = 0; shell < shells().distances().length; shell++) {
            csv.append(String.format(Locale.ROOT, "%.6f,%d", shells().distance(shell), shells().pairs(shell)));
            for (String name : List.of(S_WAVE, D_WAVE)) {
                csv.append(String.format(
                        Locale.ROOT,
                        ",%.10f,%.3e",
                        arrays.get(name).real()[shell],
                        arrays.get(name + Bins.ERROR).real()[shell]));
            }
            csv.append('\n');
        }
        context.write(NAME + ".csv", csv.toString());
    }

    /** The cosine of twice the angle between two bonds. A pair on a site has no d-wave part. */
    private static double dWave(double[] first, double[] second) {
        double squares = Matrices.dot(first, first) * Matrices.dot(second, second);
        return squares == 0 ? 0 : 2 * Math.pow(Matrices.dot(first, second), 2) / squares - 1;
    }

    /** Of the bonds' midpoints. Only the estimator that makes the results needs them. */
    private Shells shells() {
        if (shells == null) {
            double[][] positions = bonds.geometry().positions();
            List<double[]> vectors = bonds.vectors();
            shells = new Shells(
                    IntStream.range(0, count)
                            .mapToObj(b -> Vectors.plus(positions[up[2 * b]], 0.5, vectors.get(b)))
                            .toArray(double[][]::new),
                    bonds.geometry().periods());
        }
        return shells;
    }
}
