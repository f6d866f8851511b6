package org.sjmf.api.wavefunction;

import java.util.OptionalDouble;

/**
 * A named run of parameters, which is all that an optimizer knows of their meaning.
 *
 * @param scale how far noisy samples may move one of them
 * @param gaugeSquare present if multiplying every such block by one factor leaves the state as it is. The host then
 *     holds the sum of their squares at the sum of these values, since noisy steps would make them grow.
 */
public record ParameterBlock(String name, int size, double scale, OptionalDouble gaugeSquare) {
    /** The scale of parameters in which ln psi is linear, as in a Jastrow. With more, those that are seldom sampled overshoot. */
    public static final double LINEAR = 0.2;

    /** The scale of the coefficients of normalised orbitals: a long step in them does harm that the metric cannot see. */
    public static final double ORBITAL = 1.0 / 14;

    public ParameterBlock {
        if (size < 0 || !(scale > 0)) {
            throw new IllegalArgumentException(
                    "the block " + name + " needs a size of 0 or more, and a positive scale");
        }
    }

    /** A block with no gauge freedom. */
    public ParameterBlock(String name, int size, double scale) {
        this(name, size, scale, OptionalDouble.empty());
    }
}
