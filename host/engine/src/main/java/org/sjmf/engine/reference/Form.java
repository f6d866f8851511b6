package org.sjmf.engine.reference;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Reference;

/**
 * How a type of reference, for one system, turns its parameters into a determinant or a Pfaffian.
 *
 * @param label such as {@code SzGHF}
 * @param matrix the 2M x N orbitals of a determinant, or the pairing matrix of a Pfaffian. The latter has a row and a
 *     column past the spin orbitals for each unpaired orbital.
 * @param stored the arrays of {@code wavefunction.npz}
 */
public record Form(
        String label, int orbitals, Electrons electrons, Kind kind, Placement matrix, Map<String, Placement> stored) {
    /** The function of the matrix, and whether it is an eigenstate of Sz before any projection. */
    public enum Kind {
        COLLINEAR_DETERMINANT,
        DETERMINANT,
        COLLINEAR_PFAFFIAN,
        PFAFFIAN;

        public boolean pairing() {
            return this == COLLINEAR_PFAFFIAN || this == PFAFFIAN;
        }

        boolean collinear() {
            return this == COLLINEAR_DETERMINANT || this == COLLINEAR_PFAFFIAN;
        }
    }

    /** The reference of these mean-field orbitals, 2M x N, which must fit this form. */
    Reference start(ZMatrixRMaj meanField, boolean complex) {
        double[] values = valuesOf(meanField, false).orElseThrow();
        double[] departure = kind.collinear()
                ? values
                : valuesOf(SpinAxis.turnedIntoPlane(meanField), false).orElseThrow();
        return new GaussianReference(this, values, complex, departure);
    }

    /** The same state in this form, if it fits. */
    Optional<Reference> promote(Reference previous, boolean complex) {
        if (!(previous instanceof GaussianReference source) || (source.hasImaginaryPart() && !complex)) {
            return Optional.empty();
        }
        return valuesOf(source.matrix(), source.pairing())
                .map(values -> new GaussianReference(this, values, complex, values));
    }

    /** The reference of stored arrays. If they are not real it is complex, whatever was asked for. */
    Reference load(Bundle arrays, boolean complex) {
        double[] values = new double[2 * matrix.parameters()];
        new TreeMap<>(stored).forEach((name, placement) -> {
            NdArray array = arrays.finite(name, placement.rows(), placement.columns());
            if (!placement.read(ComplexMatrices.of(array), values)) {
                throw new InputException("the array '" + name + "' must be "
                        + (kind.collinear() ? "symmetric; the type ubcs takes any matrix" : "antisymmetric"));
            }
        });
        if (Arrays.stream(values).allMatch(value -> value == 0)) {
            throw new InputException("the wavefunction's arrays are all zero");
        }
        return new GaussianReference(this, values, complex || ComplexMatrices.hasImaginaryPart(values), values);
    }

    private Optional<double[]> valuesOf(ZMatrixRMaj source, boolean pairing) {
        if (pairing && !kind.pairing()) {
            return Optional.empty();
        }
        ZMatrixRMaj converted = source;
        if (kind.pairing()) {
            converted = Pairing.withUnpaired(
                    pairing ? source : Pairing.ofDeterminant(source, electrons), 2 * orbitals, matrix.rows());
        }
        double[] values = new double[2 * matrix.parameters()];
        return matrix.read(converted, values) ? Optional.of(values) : Optional.empty();
    }
}
