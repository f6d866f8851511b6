package org.sjmf.api.wavefunction;

import java.util.List;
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

    /** A copy of the real parameters: the reference's, then any factors', the Jastrow's and any of the basis. */
    double[] parameters();

    Wavefunction withParameters(double[] parameters);

    /** The parameters in named runs, in their order. */
    default List<ParameterBlock> blocks() {
        return List.of(new ParameterBlock("all", parameterCount(), ParameterBlock.LINEAR));
    }

    /**
     * The same state with further parameters, which turn its orbitals. Its {@link #hamiltonian} follows them, and the
     * gradient by them is that of the state in the orbitals where it stands.
     */
    default Wavefunction withFreeBasis() {
        return this;
    }

    /** The same state without those parameters, in the orbitals that they have reached. */
    default Wavefunction withFixedBasis() {
        return this;
    }

    /** The collective modes at these parameters. */
    CollectiveModes collectiveModes();

    /** The noise that an optimisation should start with: zero if the state is loaded or optimised already. */
    double startingNoise();

    /** This state with noise of the given size on its reference. */
    Wavefunction perturbed(RandomGenerator random, double size);

    /** The contents of {@code wavefunction.npz}. */
    Bundle arrays();

    /** A new walker, to be reset before use. Its energies leave out off-diagonal elements up to {@code epsilon}. */
    Walker walker(double epsilon);
}
