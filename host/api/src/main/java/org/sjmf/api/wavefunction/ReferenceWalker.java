package org.sjmf.api.wavefunction;

/**
 * A {@link Reference} at one determinant n.
 *
 * <p>An excitation is four spin orbitals i, a, j, b: an electron goes from i to a and, unless j and b are -1, another
 * from j to b. Each keeps its spin. The ratio is &lt;n| i+ j+ b a |phi&gt; / &lt;n|phi&gt;, which is the ratio of
 * amplitudes if each moved electron keeps its place in the list of occupied orbitals.
 */
public interface ReferenceWalker {
    /** Goes to the determinant with these spin orbitals, in ascending order. The array is only lent. */
    void reset(int[] occupied);

    /** ln |phi(n)|. At a node it is minus infinity, and the next call is {@link #reset}. */
    double logAmplitude();

    /** The sign of phi(n), with the spin orbitals in ascending order. */
    int sign();

    /** Writes the ratios of {@code count} excitations, which stand one after another in {@code excitations}. */
    void ratios(int[] excitations, int count, double[] ratios);

    /**
     * Writes quick approximations of {@link #ratios}, and returns true; or returns false for every count, 0 included. Where
     * ratios are dear, the host then asks for only a random few of them, and uses the rest as a control variate. A poor
     * approximation adds noise, but no bias.
     */
    default boolean estimates(int[] excitations, int count, double[] ratios) {
        return false;
    }

    /** Makes an excitation whose ratio is not zero. */
    void move(int i, int a, int j, int b);

    /** Writes d ln |phi(n)| / d parameter, for every parameter, from {@code offset} on. */
    void gradient(double[] gradient, int offset);
}
