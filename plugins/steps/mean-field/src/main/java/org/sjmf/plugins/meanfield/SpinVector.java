package org.sjmf.plugins.meanfield;

import org.sjmf.api.NdArray;

/** The mean total spin of real spin orbitals, which lies in the xz plane. */
record SpinVector(double x, double z) {
    private static final double NEGLIGIBLE = 1e-4;

    static SpinVector of(NdArray orbitals) {
        double[] c = orbitals.real();
        int half = c.length / 2;
        double x = 0;
        double z = 0;
        for (int k = 0; k < half; k++) {
            x += c[k] * c[half + k];
            z += 0.5 * (c[k] * c[k] - c[half + k] * c[half + k]);
        }
        return new SpinVector(x, z);
    }

    /** A determinant's &lt;S^2&gt; = |&lt;S&gt;|^2 + 3 N / 4 - the sum over axes and orbitals of |&lt;i|s|j&gt;|^2. */
    static double square(NdArray orbitals) {
        double[] c = orbitals.real();
        int n = orbitals.shape()[1];
        int half = c.length / 2;
        double sum = Math.pow(of(orbitals).length(), 2) + 0.75 * n;
        for (int i = 0; i < n; i++) {
            double[] raising = new double[n];
            double[] twiceZ = new double[n];
            for (int row = 0; row < half; row += n) {
                for (int j = 0; j < n; j++) {
                    raising[j] += c[row + i] * c[half + row + j];
                    twiceZ[j] += c[row + i] * c[row + j] - c[half + row + i] * c[half + row + j];
                }
            }
            for (int j = 0; j < n; j++) {
                sum -= raising[j] * raising[j] + twiceZ[j] * twiceZ[j] / 4;
            }
        }
        return sum;
    }

    double length() {
        return Math.hypot(x, z);
    }

    /** Turns all spins about y, which costs no energy, to bring Sz as near as it can come to a value. */
    NdArray turn(NdArray orbitals, double wanted) {
        if (length() < NEGLIGIBLE || Math.abs(z - wanted) < NEGLIGIBLE) {
            return orbitals;
        }
        double angle = Math.acos(Math.max(-1, Math.min(1, wanted / length()))) - Math.atan2(x, z);
        double cos = Math.cos(angle / 2);
        double sin = Math.sin(angle / 2);
        double[] c = orbitals.real();
        double[] turned = new double[c.length];
        int half = c.length / 2;
        for (int k = 0; k < half; k++) {
            turned[k] = cos * c[k] - sin * c[half + k];
            turned[half + k] = sin * c[k] + cos * c[half + k];
        }
        return NdArray.real(turned, orbitals.shape());
    }
}
