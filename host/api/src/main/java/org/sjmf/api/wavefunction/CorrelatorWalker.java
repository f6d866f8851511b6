package org.sjmf.api.wavefunction;

/** A {@link Correlator} at one determinant n. Excitations are as in {@link ReferenceWalker}, and carry no sign. */
public interface CorrelatorWalker {
    /** Goes to the determinant with these spin orbitals, in ascending order. The array is only lent. */
    void reset(int[] occupied);

    /** ln f(n). */
    double logValue();

    /** Writes f(m) / f(n) for {@code count} excitations, which stand one after another in {@code excitations}. */
    void ratios(int[] excitations, int count, double[] ratios);

    void move(int i, int a, int j, int b);

    /** Writes d ln f(n) / d parameter, for every parameter, from {@code offset} on. */
    void gradient(double[] gradient, int offset);
}
