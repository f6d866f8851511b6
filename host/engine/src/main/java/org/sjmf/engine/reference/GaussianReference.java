package org.sjmf.engine.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** One determinant or Pfaffian. Complex parameters are listed as real and imaginary parts in turn. */
public final class GaussianReference implements Reference {
    private final Form form;
    private final double[] values;
    private final boolean complex;

    /** The values that noise is added to: for a mean field that may break Sz, its spins turned into the xy plane. */
    private final double[] departure;

    GaussianReference(Form form, double[] values, boolean complex, double[] departure) {
        this.form = form;
        this.values = values;
        this.complex = complex;
        this.departure = departure;
    }

    @Override
    public String label() {
        return (complex ? "K" : "") + form.label();
    }

    @Override
    public double[] parameters() {
        return parametersOf(values);
    }

    @Override
    public Reference withParameters(double[] parameters) {
        double[] next = new double[values.length];
        Arrays.setAll(next, k -> complex ? parameters[k] : k % 2 == 0 ? parameters[k / 2] : 0);
        return new GaussianReference(form, next, complex, next);
    }

    /** The gauge is that of one normalised orbital for each electron. */
    @Override
    public List<ParameterBlock> blocks() {
        return List.of(new ParameterBlock(
                pairing() ? "pairing" : "orbitals",
                parameterCount(),
                ParameterBlock.ORBITAL,
                OptionalDouble.of(form.electrons().total())));
    }

    /** The size is that of the change in one orbital, over its length. */
    @Override
    public Reference perturbed(RandomGenerator random, double size) {
        double[] parameters = parametersOf(size > 0 ? departure : values);
        double length =
                Matrices.norm(matrix().data) / Math.sqrt(form.electrons().total());
        double each = size * length / Math.sqrt(2.0 * form.orbitals());
        for (int k = 0; k < parameters.length; k++) {
            parameters[k] += each * random.nextGaussian();
        }
        return withParameters(parameters);
    }

    @Override
    public Bundle arrays() {
        Bundle arrays = Bundle.EMPTY;
        for (Map.Entry<String, Placement> stored : new TreeMap<>(form.stored()).entrySet()) {
            arrays = arrays.with(
                    stored.getKey(), ComplexMatrices.toArray(stored.getValue().fill(values, 1), complex));
        }
        return arrays;
    }

    @Override
    public Optional<NdArray> spinOrbitals() {
        return pairing() ? Optional.empty() : Optional.of(ComplexMatrices.toArray(matrix(), complex));
    }

    @Override
    public ReferenceWalker walker() {
        return new GaussianSum(List.of(this), Projector.NONE).walker();
    }

    public boolean pairing() {
        return form.kind().pairing();
    }

    /** This function times a positive number. */
    public GaussianReference times(double factor) {
        double each = Math.pow(factor, 1.0 / degree());
        return new GaussianReference(form, Vectors.times(each, values), complex, Vectors.times(each, departure));
    }

    /** The parameters that a matrix of this form holds. Where it has not quite the form, the last entry for each counts. */
    public double[] parametersOf(ZMatrixRMaj matrix) {
        double[] read = new double[values.length];
        form.matrix().read(matrix, read);
        return parametersOf(read);
    }

    /** The orbitals or the pairing matrix. */
    public ZMatrixRMaj matrix() {
        return matrix(1);
    }

    boolean hasImaginaryPart() {
        return ComplexMatrices.hasImaginaryPart(values);
    }

    Form form() {
        return form;
    }

    ZMatrixRMaj matrix(double scale) {
        return form.matrix().fill(values, scale);
    }

    double largestValue() {
        return Vectors.maxAbs(values);
    }

    /** The degree of phi as a polynomial in the matrix. */
    int degree() {
        int electrons = form.electrons().total();
        return pairing() ? (electrons + form.matrix().rows() - 2 * form.orbitals()) / 2 : electrons;
    }

    int parameterCount() {
        return complex ? values.length : values.length / 2;
    }

    /** Writes the gradient, given the complex derivative by the scaled matrix. */
    void pullBack(ZMatrixRMaj derivative, double scale, double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + parameterCount(), 0);
        form.matrix().pullBack(derivative.data, scale, complex, gradient, offset);
    }

    private double[] parametersOf(double[] interleaved) {
        double[] parameters = new double[parameterCount()];
        Arrays.setAll(parameters, k -> interleaved[complex ? k : 2 * k]);
        return parameters;
    }
}
