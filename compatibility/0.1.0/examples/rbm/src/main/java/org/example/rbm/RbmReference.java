package org.example.rbm;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;

/**
 * phi(n) = base(n) times the product over h of cosh(theta_h), where theta_h is the sum of W[h, p] over the occupied p.
 * The electron count is fixed, so a bias would add nothing. The parameters are W, then those of the base.
 */
final class RbmReference implements Reference {
    static final String WEIGHTS = "rbm_weights";

    private final Reference base;
    private final int hidden;
    private final double[] weights;

    RbmReference(Reference base, int hidden, double[] weights) {
        this.base = base;
        this.hidden = hidden;
        this.weights = weights;
    }

    Reference base() {
        return base;
    }

    /** The same machine on another base, if it fits in so many hidden units. A unit with no weights is a factor 1. */
    Optional<Reference> onTopOf(Reference other, int units) {
        return units < hidden
                ? Optional.empty()
                : Optional.of(new RbmReference(other, units, Arrays.copyOf(weights, weights.length / hidden * units)));
    }

    @Override
    public String label() {
        return "RBM-" + base.label();
    }

    @Override
    public double[] parameters() {
        return DoubleStream.concat(Arrays.stream(weights), Arrays.stream(base.parameters()))
                .toArray();
    }

    @Override
    public Reference withParameters(double[] parameters) {
        return new RbmReference(
                base.withParameters(Arrays.copyOfRange(parameters, weights.length, parameters.length)),
                hidden,
                Arrays.copyOf(parameters, weights.length));
    }

    @Override
    public Bundle arrays() {
        return base.arrays().with(WEIGHTS, NdArray.real(weights, hidden, weights.length / hidden));
    }

    @Override
    public ReferenceWalker walker() {
        return new RbmWalker(base.walker(), hidden, weights);
    }
}
