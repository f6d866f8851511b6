package org.sjmf.api.wavefunction;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;

/** The real, antisymmetric factor phi(n) that the Jastrow multiplies. Immutable, and shared between threads. */
public interface Reference {
    /** The name in results, such as {@code KSzGHF}. */
    String label();

    /** A copy of the real parameters, which should be scaled so that changes of order one are large. */
    double[] parameters();

    Reference withParameters(double[] parameters);

    /** The parameters in named runs, in their order. Stochastic reconfiguration does far better with the right scales. */
    default List<ParameterBlock> blocks() {
        return List.of(new ParameterBlock("reference", parameters().length, ParameterBlock.LINEAR));
    }

    /** The 2M x N matrix c, if phi(n) is Re det c[n, :]. Backflow starts from it. */
    default Optional<NdArray> spinOrbitals() {
        return Optional.empty();
    }

    /** What {@code wavefunction.npz} stores. */
    Bundle arrays();

    /** A new walker, which one thread will own. */
    ReferenceWalker walker();

    /** This state with noise of the given size, to leave a symmetric saddle point. */
    default Reference perturbed(RandomGenerator random, double size) {
        double[] parameters = parameters();
        for (int k = 0; k < parameters.length; k++) {
            parameters[k] += size * random.nextGaussian();
        }
        return withParameters(parameters);
    }
}
