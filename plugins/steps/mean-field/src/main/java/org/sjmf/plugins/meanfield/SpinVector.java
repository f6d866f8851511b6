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
