package org.sjmf.api.wavefunction;

import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Hamiltonian;

/**
 * The whole trial state psi = Jastrow x projected reference, in one {@link Sector} of one Hamiltonian. Immutable, and
 * shared between threads. The host implements this.
 */
public interface Wavefunction {
    /** The name in results, such as {@code J-KSzGHF}. */
    String label();

    Hamiltonian hamiltonian();

    Sector sector();

    int parameterCount();

    /** A copy of the real parameters: the reference's, then the Jastrow's. */
    double[] parameters();

    Wavefunction withParameters(double[] parameters);

    /** The noise that an optimisation should start with: zero if the state is loaded or optimised already. */
    double startingNoise();

    /** This state with noise of the given size on its reference. */
    Wavefunction perturbed(RandomGenerator random, double size);

    /** The contents of {@code wavefunction.npz}. */
    Bundle arrays();

    /** A new walker, to be reset before use. Its energies leave out off-diagonal elements up to {@code epsilon}. */
    Walker walker(double epsilon);
}
