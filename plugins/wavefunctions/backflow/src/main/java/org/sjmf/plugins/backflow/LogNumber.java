package org.sjmf.plugins.backflow;

/** A complex number of any size, as exp(logSize) (re + i im) with a factor of length one. It starts as 1. */
final class LogNumber {
    double logSize;
    double re = 1;
    double im;

    /** Makes it the exponential of this. */
    void set(double logarithm) {
        logSize = logarithm;
        re = 1;
        im = 0;
    }

    /** The factor must not be zero. */
    void multiply(double x, double y) {
        double size = Math.sqrt(x * x + y * y);
        double real = (re * x - im * y) / size;
        im = (re * y + im * x) / size;
        re = real;
        logSize += Math.log(size);
    }
}
