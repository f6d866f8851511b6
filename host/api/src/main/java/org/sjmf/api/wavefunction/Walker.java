package org.sjmf.api.wavefunction;

/**
 * A {@link Wavefunction} at one determinant n. One thread owns it. The host implements this.
 *
 * <p>Orbitals are spin orbitals: i and j are occupied, a and b empty, and the electron from i goes to a, the one from
 * j to b, keeping its spin. Ratios are &lt;n| i+ a |psi&gt; / &lt;n|psi&gt; and &lt;n| i+ j+ b a |psi&gt; /
 * &lt;n|psi&gt;, so they hold the fermion sign. They are zero for an excitation that leaves the sector.
 */
public interface Walker {
    /** The rate of a continuous-time jump from n to each m that the screened Hamiltonian reaches. */
    enum Rates {
        /** |psi(m) / psi(n)|, which samples psi squared. */
        AMPLITUDE,
        /** -H(n, m) psi(m) / psi(n) where that is positive: the fixed-node walk. */
        FIXED_NODE
    }

    Wavefunction wavefunction();

    /**
     * Goes to a determinant, given in any order, and forgets the past: all later results depend only on the calls made
     * since. Returns false at a node or outside the sector, and must then be reset again.
     */
    boolean reset(int[] occupied);

    /** Takes over the state of another walker of the same wavefunction, more cheaply than {@link #reset}. */
    void copyFrom(Walker other);

    /** A new array of the occupied spin orbitals, in ascending order. */
    int[] occupied();

    /** Where an electron is. Electrons are numbered from 0 to N - 1, in an order that any move may change. */
    int orbitalOf(int electron);

    boolean isOccupied(int spinOrbital);

    /** ln |psi(n)|. */
    double logAmplitude();

    /** The sign of psi(n), with the spin orbitals in ascending order. */
    int sign();

    double ratio(int i, int a);

    double ratio(int i, int a, int j, int b);

    /**
     * Writes {@code ratio(i, a, j, b)} for all spatial orbitals of a and b at {@code [(a % M) * M + b % M]}, with zero
     * where a or b is occupied. No screening applies.
     */
    void ratios(int i, int j, double[] ratios);

    /** Makes an excitation whose ratio is not zero. */
    void move(int i, int a);

    /** Makes an excitation whose ratio is not zero. */
    void move(int i, int a, int j, int b);

    /** &lt;n|H|psi&gt; / &lt;n|psi&gt;, core energy included. It is remembered until the walker moves. */
    double localEnergy();

    /** &lt;n|H|n&gt;, core energy included. */
    double diagonalEnergy();

    /** The sum of the jump rates. This finds the local energy along the way, so call it first. */
    double rate(Rates rates);

    /** Jumps by the rates last summed, which must not all be zero; {@code uniform} is random in [0, 1). */
    void jump(double uniform);

    /** Visits every other determinant m that the screened Hamiltonian reaches. The visitor must not move this walker. */
    void forEachConnection(Connections visitor);

    /** Writes d ln |psi(n)| / d parameter for every parameter. */
    void gradient(double[] gradient);

    /** Receives excitations; j and b are -1 for a single. */
    @FunctionalInterface
    interface Connections {
        /** The term that this excitation adds to the local energy is {@code element * ratio}. */
        void visit(int i, int a, int j, int b, double element, double ratio);
    }
}
