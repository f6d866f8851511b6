package org.sjmf.engine.reference;

import java.util.Arrays;
import java.util.Optional;
import java.util.TreeMap;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormHost;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.form.ComplexMatrices;
import org.sjmf.engine.form.Forms;

/** Makes a {@link GaussianReference} of a {@link Form}. The API finds this as a service. */
public final class GaussianForms implements FormHost {
    @Override
    public Reference start(Form form, MeanField.Type symmetry, Ansatz.Start start) {
        ZMatrixRMaj orbitals = MeanFieldOrbitals.of(start, symmetry);
        ZMatrixRMaj matrix = converted(form, orbitals, false);
        if (!hasShape(form, matrix)) {
            throw new InputException(
                    form.label() + " has more unpaired orbitals than the mean field, so it cannot start from that");
        }
        double turn = Forms.isCollinear(form) ? 0 : SpinAxis.angleIntoPlane(orbitals);
        return new GaussianReference(form, Forms.nearest(form, matrix), start.complex(), turn, null)
                .pairedFrom(orbitals, false);
    }

    @Override
    public Optional<Reference> promote(Form form, Reference previous, boolean complex) {
        if (!(previous instanceof GaussianReference source)
                || (source.hasImaginaryPart() && !complex)
                || (source.pairing() && !Forms.isPairing(form))) {
            return Optional.empty();
        }
        return valuesOf(form, converted(form, source.matrix(), source.pairing()))
                .map(values -> new GaussianReference(
                        form, values, complex, Forms.isCollinear(form) ? 0 : source.turn(), null));
    }

    /** If the arrays are not real the reference is complex, whatever was asked for. */
    @Override
    public Reference load(Form form, Bundle arrays, boolean complex) {
        double[] values = new double[2 * form.matrix().parameters()];
        new TreeMap<>(form.stored()).forEach((name, placement) -> {
            ZMatrixRMaj matrix = ComplexMatrices.of(arrays.finite(name, placement.rows(), placement.columns()));
            Forms.read(placement, matrix, values);
            if (!Forms.give(placement, values, matrix)) {
                String needed = placement.mirrors(1)
                        ? "be symmetric"
                        : placement.mirrors(-1) ? "be antisymmetric" : "have the type's zeros and equal entries";
                throw new InputException("the array '" + name + "' must " + needed + " for " + form.label());
            }
        });
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            throw new InputException("the wavefunction's arrays are all zero");
        }
        return new GaussianReference(form, values, complex || ComplexMatrices.hasImaginaryPart(values), 0, null);
    }

    /** The values that give this matrix, if it has the form. */
    static Optional<double[]> valuesOf(Form form, ZMatrixRMaj matrix) {
        return hasShape(form, matrix)
                ? Optional.of(Forms.nearest(form, matrix)).filter(values -> Forms.give(form.matrix(), values, matrix))
                : Optional.empty();
    }

    static ZMatrixRMaj converted(Form form, ZMatrixRMaj source, boolean pairing) {
        return Forms.isPairing(form)
                ? Pairing.withUnpaired(
                        pairing ? source : Pairing.ofDeterminant(source, form.electrons()),
                        2 * form.orbitals(),
                        form.matrix().rows())
                : source;
    }

    private static boolean hasShape(Form form, ZMatrixRMaj matrix) {
        return matrix.numRows == form.matrix().rows()
                && matrix.numCols == form.matrix().columns();
    }
}
