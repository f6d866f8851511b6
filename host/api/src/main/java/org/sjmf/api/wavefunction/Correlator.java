package org.sjmf.api.wavefunction;

import java.util.List;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;

/** A {@link Factor} with its parameters: a positive function f(n). Immutable, and shared between threads. */
public interface Correlator {
    /** The name in results, such as {@code RBM}. */
    String label();

    /** A copy of the real parameters, which should be scaled so that changes of order one are large. */
    double[] parameters();

    Correlator withParameters(double[] parameters);

    /** The parameters in named runs, in their order. */
    default List<ParameterBlock> blocks() {
        return List.of(new ParameterBlock(label(), parameters().length, ParameterBlock.LINEAR));
    }

    /** What {@code wavefunction.npz} stores. */
    Bundle arrays();

    /** A new walker, which one thread will own. */
    CorrelatorWalker walker();

    /** This function with noise of the given size. Override it if f = 1 is a saddle point. */
    default Correlator perturbed(RandomGenerator random, double size) {
        return this;
    }
}
