package org.sjmf.engine.reference;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Placement;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.form.ComplexMatrices;
import org.sjmf.engine.form.Forms;
import org.sjmf.engine.form.PairedOrbitals;
import org.sjmf.engine.form.Pullback;
import org.sjmf.engine.form.Symmetrisation;
import org.sjmf.engine.form.TiedValues;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** One determinant or Pfaffian. Complex parameters are listed as real and imaginary parts in turn. */
public final class GaussianReference implements Reference {
    private final Form form;
    private final double[] values;
    private final boolean complex;

    /** The angle that the spins turn by before noise is added: into the xy plane, for a mean field that may break Sz. */
    private final double turn;

    private final @Nullable TiedValues tied;
    /** Made when first needed, and handed on with new parameters. Threads that race only make it twice. */
    private @Nullable Pullback pullback;

    GaussianReference(Form form, double[] values, boolean complex, double turn, @Nullable TiedValues tied) {
        this.form = form;
        this.values = values;
        this.complex = complex;
        this.turn = turn;
        this.tied = tied;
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
        double[] next = new double[complex ? parameterCount() : 2 * parameterCount()];
        Arrays.setAll(next, k -> complex ? parameters[k] : k % 2 == 0 ? parameters[k / 2] : 0);
        GaussianReference moved = new GaussianReference(
                form, tied == null ? next : tied.subspace().expand(next), complex, 0, tied);
        moved.pullback = pullback();
        return moved;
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
        double[] parameters = size > 0 && turn != 0
                ? parametersOf(SpinAxis.turned(matrix(), form.orbitals(), pairing(), turn))
                : parameters();
        double length =
                Matrices.norm(matrix().data) / Math.sqrt(form.electrons().total());
        double sharing = (complex ? values.length : values.length / 2.0) / parameters.length;
        double each = size * length / Math.sqrt(2.0 * form.orbitals() / sharing);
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
                    stored.getKey(), ComplexMatrices.toArray(Forms.fill(stored.getValue(), values, 1), complex));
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
        return Forms.isPairing(form);
    }

    public boolean isComplex() {
        return complex;
    }

    /**
     * This function with its parameters tied by these symmetries, or free if there are none. If it lacks them, a near one
     * that has them. Empty if the form cannot be tied by them.
     */
    public Optional<GaussianReference> tiedBy(List<SignedPermutation> generators) {
        if (generators.isEmpty()) {
            return Optional.of(new GaussianReference(form, values, complex, turn, null));
        }
        TiedValues own = TiedValues.near(form, generators, values);
        if (own.subspace().holds(values) && (complex || own.subspace().isReal())) {
            return Optional.of(new GaussianReference(form, values, complex, turn, own));
        }
        return Symmetrisation.of(form, generators, values, complex).map(next -> {
            TiedValues near = TiedValues.near(form, generators, next);
            return new GaussianReference(form, near.subspace().project(next), complex, turn, near);
        });
    }

    /** With spins that are ordered along z, to be turned into the xy plane as a mean field's are, if the form allows. */
    public GaussianReference leavingZ() {
        return new GaussianReference(form, values, complex, Forms.isCollinear(form) ? 0 : Math.PI / 2, tied);
    }

    /**
     * This Pfaffian, which was promoted from that determinant, with the pairs that {@link PairedOrbitals} chooses. A
     * determinant C is the Pfaffian of C A C^T for any A, but a change B among the empty orbitals adds only the doubles
     * (A^-1)[i, j] B[a, b], and an optimiser can hardly move A. Any other pair of references leaves this one as it is.
     *
     * @param keepsSign whether the overall sign matters, as it does in a sum
     */
    public GaussianReference pairedFrom(GaussianReference determinant, boolean keepsSign) {
        return determinant.pairing() ? this : pairedFrom(determinant.matrix(), keepsSign);
    }

    GaussianReference pairedFrom(ZMatrixRMaj orbitals, boolean keepsSign) {
        if (!pairing()) {
            return this;
        }
        return PairedOrbitals.of(orbitals, form.electrons(), keepsSign)
                .flatMap(paired -> GaussianForms.valuesOf(form, GaussianForms.converted(form, paired, false)))
                .map(next -> new GaussianReference(form, next, complex, turn, null))
                .orElse(this);
    }

    /** This function times a positive number. */
    public GaussianReference times(double factor) {
        double each = Math.pow(factor, 1.0 / Forms.degree(form));
        return new GaussianReference(form, Vectors.times(each, values), complex, turn, tied);
    }

    /** The parameters that a matrix of this form holds, or else those of the nearest that has the form and the ties. */
    public double[] parametersOf(ZMatrixRMaj matrix) {
        return parametersOf(Forms.nearest(form, matrix));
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
        return Forms.fill(form.matrix(), values, scale);
    }

    double largestValue() {
        return Vectors.maxAbs(values);
    }

    double turn() {
        return turn;
    }

    /** The phase, in turns, that each symmetry of the ties gives phi. */
    public Map<SignedPermutation, Double> phases() {
        return tied == null ? Map.of() : tied.phases();
    }

    int parameterCount() {
        return (complex ? 2 : 1)
                * (tied == null ? values.length / 2 : tied.subspace().dimension());
    }

    /** Writes the gradient, given the complex derivative by the scaled matrix. */
    void pullBack(ZMatrixRMaj derivative, double scale, double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + parameterCount(), 0);
        pullback().add(derivative.data, scale, complex, gradient, offset);
    }

    private Pullback pullback() {
        Pullback known = pullback;
        if (known == null) {
            known = new Pullback(form.matrix(), tied == null ? null : tied.subspace());
            pullback = known;
        }
        return known;
    }

    private double[] parametersOf(double[] interleaved) {
        double[] own = tied == null ? interleaved : tied.subspace().reduce(interleaved);
        double[] parameters = new double[parameterCount()];
        Arrays.setAll(parameters, k -> own[complex ? k : 2 * k]);
        return parameters;
    }
}
