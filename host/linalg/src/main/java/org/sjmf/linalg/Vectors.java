package org.sjmf.linalg;

import java.util.Arrays;

/** Arithmetic on vectors, outside the hot loops. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += x[k] * y[k];
        }
        return sum;
    }

    /** A new vector x + factor * y. */
    public static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            sum[k] = x[k] + factor * y[k];
        }
        return sum;
    }

    /** A new vector factor * x. */
    public static double[] times(double factor, double[] x) {
        return plus(new double[x.length], factor, x);
    }

    public static double maxAbs(double[] x) {
        return Arrays.stream(x).map(Math::abs).max().orElse(0);
    }

    public static boolean isFinite(double[] x) {
        return Double.isFinite(maxAbs(x));
    }

    public static float[] toFloat(double[] x) {
        float[] rounded = new float[x.length];
        for (int k = 0; k < x.length; k++) {
            rounded[k] = (float) x[k];
        }
        return rounded;
    }
}
