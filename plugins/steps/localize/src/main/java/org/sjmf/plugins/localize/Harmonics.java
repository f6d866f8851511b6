package org.sjmf.plugins.localize;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sjmf.linalg.Matrices;

/** Real spherical harmonics with PySCF's signs: cos(m phi) for m &gt; 0, sin for m &lt; 0, and no factor (-1)^m. */
final class Harmonics {
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private Harmonics() {}

    /**
     * The harmonic (l, m) of a turned frame, as a combination of the fixed ones from -l to l. They span the same space,
     * so a fit at points spread over the sphere is exact.
     */
    static double[] turned(int l, int m, double[][] frame) {
        int points = 8 * (2 * l + 1);
        DMatrixRMaj fixed = new DMatrixRMaj(points, 2 * l + 1);
        DMatrixRMaj target = new DMatrixRMaj(points, 1);
        for (int k = 0; k < points; k++) {
            double z = 1 - (2.0 * k + 1) / points;
            double radius = Math.sqrt(1 - z * z);
            double[] r = {radius * Math.cos(k * GOLDEN_ANGLE), radius * Math.sin(k * GOLDEN_ANGLE), z};
            for (int j = -l; j <= l; j++) {
                fixed.set(k, l + j, value(l, j, r[0], r[1], r[2]));
            }
            target.set(k, value(l, m, Matrices.dot(frame[0], r), Matrices.dot(frame[1], r), Matrices.dot(frame[2], r)));
        }
        DMatrixRMaj weights = new DMatrixRMaj(2 * l + 1, 1);
        CommonOps_DDRM.solve(fixed, target, weights);
        return weights.data;
    }

    /** On the unit sphere, up to a factor that depends on l alone. */
    private static double value(int l, int m, double x, double y, double z) {
        int order = Math.abs(m);
        double cos = 1;
        double sin = 0;
        double legendre = m == 0 ? 1 : Math.sqrt(2);
        for (int k = 1; k <= order; k++) {
            double next = cos * x - sin * y;
            sin = sin * x + cos * y;
            cos = next;
            legendre *= Math.sqrt((2.0 * k - 1) / (2 * k));
        }
        double before = 0;
        for (int n = order + 1; n <= l; n++) {
            double next = ((2 * n - 1) * z * legendre - Math.sqrt((n - 1.0) * (n - 1) - m * m) * before)
                    / Math.sqrt((double) n * n - m * m);
            before = legendre;
            legendre = next;
        }
        return legendre * (m < 0 ? sin : cos);
    }
}
