package org.sjmf.api.wavefunction;

/**
 * The determinants on which a wavefunction is not zero: those with its electron counts and its values of the parities
 * that the Hamiltonian conserves. The host implements this.
 */
public interface Sector {
    /** One bit for each conserved parity that an electron in this spin orbital adds to. */
    long parities(int spinOrbital);

    /** The exclusive or of {@link #parities} over the electrons of any determinant in the sector. */
    long target();
}
