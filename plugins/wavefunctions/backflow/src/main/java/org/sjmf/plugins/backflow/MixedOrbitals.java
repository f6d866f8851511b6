package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.linalg.Vectors;

/**
 * phi(n) = exp(sum of g) Re det A(n), where the row of an electron in p is c[p] plus b c[q] for each empty neighbour q of
 * its spin. The sum is over those same hops, whose b and g are the {@link Flows}. The parameters are c and then theirs.
 */
final class MixedOrbitals implements Reference {
    private static final String ORBITALS = "backflow_orbitals";

    /** A mixture changes a whole row, where an entry of c changes one of its numbers. */
    static final double SCALE = 0.7 * ParameterBlock.ORBITAL;

    final Flows flows;
    final int sites;
    final int electrons;
    final boolean complex;

    /** A power of two, taken into {@link #orbitals}, that makes their entries of order one. */
    final double scale;

    /** c[q, k], with its real part at 2 (q N + k). */
    final double[] orbitals;

    private final double[] coefficients;

    private MixedOrbitals(Flows flows, int electrons, boolean complex, double[] coefficients) {
        this.flows = flows;
        this.electrons = electrons;
        this.complex = complex;
        this.coefficients = coefficients;
        sites = flows.bonds.links.length;
        scale = Parameters.scaleOf(coefficients, coefficients.length);
        orbitals = new double[4 * sites * electrons];
        for (int k = 0; k < coefficients.length; k++) {
            orbitals[complex ? k : 2 * k] = scale * coefficients[k];
        }
    }

    static MixedOrbitals of(Flows flows, NdArray orbitals, boolean complex) {
        return new MixedOrbitals(
                flows,
                orbitals.shape()[1],
                complex,
                Parameters.of(orbitals, complex).toArray());
    }

    static MixedOrbitals load(Bundle arrays, int orbitals, int electrons, boolean complex) {
        NdArray c = arrays.finite(ORBITALS, 2 * orbitals, electrons);
        return of(Flows.load(arrays, orbitals), c, complex || Vectors.maxAbs(c.imaginary()) > 0);
    }

    static boolean isComplex(Bundle arrays) {
        return arrays.get(ORBITALS).type() == NdArray.Type.COMPLEX;
    }

    @Override
    public String label() {
        return (complex ? "K" : "") + "SzGHF-LBF";
    }

    @Override
    public double[] parameters() {
        return DoubleStream.concat(Arrays.stream(coefficients), Arrays.stream(flows.parameters))
                .toArray();
    }

    @Override
    public MixedOrbitals withParameters(double[] next) {
        return new MixedOrbitals(
                new Flows(flows.bonds, Arrays.copyOfRange(next, coefficients.length, next.length)),
                electrons,
                complex,
                Arrays.copyOf(next, coefficients.length));
    }

    @Override
    public List<ParameterBlock> blocks() {
        return List.of(
                new ParameterBlock(
                        "orbitals", coefficients.length, ParameterBlock.ORBITAL, OptionalDouble.of(electrons)),
                new ParameterBlock("backflow", flows.parameters.length, SCALE));
    }

    @Override
    public MixedOrbitals perturbed(RandomGenerator random, double size) {
        return withParameters(
                Parameters.perturbed(parameters(), coefficients.length, 2 * sites * electrons, random, size));
    }

    @Override
    public Bundle arrays() {
        return flows.arrays()
                .with(ORBITALS, Parameters.array(coefficients, 0, coefficients.length, complex, 2 * sites, electrons));
    }

    @Override
    public ReferenceWalker walker() {
        return new MixedWalker(this);
    }

    int orbitalParameters() {
        return coefficients.length;
    }
}
