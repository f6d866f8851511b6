package org.sjmf.engine.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.Bundle;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.table.Expansion;
import org.sjmf.engine.table.ExpansionWalker;
import org.sjmf.engine.table.Term;

/** A projected determinant or Pfaffian. Complex parameters are listed as real and imaginary parts in turn. */
public final class GaussianReference implements Reference, Expansion {
    private final Form form;
    private final double[] values;
    private final boolean complex;
    private final Projector projector;

    /** The values that noise is added to: for a mean field that may break Sz, its spins turned into the xy plane. */
    private final double[] departure;

    /** A power of two that brings the largest value near one. */
    private final double scale;

    private final List<Term> terms;

    GaussianReference(Form form, double[] values, boolean complex, Projector projector, double[] departure) {
        this.form = form;
        this.values = values;
        this.complex = complex;
        this.projector = projector;
        this.departure = departure;
        scale = Math.scalb(
                1.0,
                -Math.getExponent(Arrays.stream(values).map(Math::abs).max().orElseThrow()) - 1);
        terms = projector.terms(form, form.matrix().fill(values, scale));
    }

    /** This reference under other projections. */
    public GaussianReference projected(Projector other) {
        return new GaussianReference(form, values, complex, other, departure);
    }

    @Override
    public String label() {
        return (complex ? "K" : "") + projector.label() + form.label();
    }

    @Override
    public double[] parameters() {
        return parametersOf(values);
    }

    @Override
    public Reference withParameters(double[] parameters) {
        double[] next = new double[values.length];
        Arrays.setAll(next, k -> complex ? parameters[k] : k % 2 == 0 ? parameters[k / 2] : 0);
        return new GaussianReference(form, next, complex, projector, next);
    }

    /** The size is that of the change in one normalised orbital. */
    @Override
    public Reference perturbed(RandomGenerator random, double size) {
        double[] parameters = parametersOf(size > 0 ? departure : values);
        double each = size / Math.sqrt(2.0 * form.orbitals());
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
    public ReferenceWalker walker() {
        return new ExpansionWalker(this, 2 * form.orbitals(), form.electrons().total());
    }

    @Override
    public boolean pairing() {
        return form.kind().pairing();
    }

    @Override
    public List<Term> terms() {
        return terms;
    }

    @Override
    public double logScale() {
        int electrons = form.electrons().total();
        int degree = pairing() ? (electrons + form.matrix().rows() - 2 * form.orbitals()) / 2 : electrons;
        return -degree * Math.log(scale);
    }

    @Override
    public void pullBack(ZMatrixRMaj derivative, double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + (complex ? values.length : values.length / 2), 0);
        form.matrix().pullBack(derivative.data, scale, complex, gradient, offset);
    }

    /** The parameters that a matrix of this form holds. Where it has not quite the form, the last entry for each counts. */
    public double[] parametersOf(ZMatrixRMaj matrix) {
        double[] read = new double[values.length];
        form.matrix().read(matrix, read);
        return parametersOf(read);
    }

    /** The orbitals or the pairing matrix, before any projection. */
    public ZMatrixRMaj matrix() {
        return form.matrix().fill(values, 1);
    }

    public boolean hasImaginaryPart() {
        return ComplexMatrices.hasImaginaryPart(values);
    }

    private double[] parametersOf(double[] interleaved) {
        double[] parameters = new double[complex ? interleaved.length : interleaved.length / 2];
        Arrays.setAll(parameters, k -> interleaved[complex ? k : 2 * k]);
        return parameters;
    }
}
