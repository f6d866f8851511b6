package org.sjmf.engine.reference;

import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;

/** A type of wavefunction that is a determinant or a Pfaffian, and so needs to give only its {@link Form}. */
public interface FormAnsatz extends Ansatz {
    Form form(int orbitals, Electrons electrons);

    /** The least symmetric mean field that fits inside this type. */
    MeanField.Type meanField();

    @Override
    default Reference start(Start start) {
        return formOf(start).start(MeanFieldOrbitals.of(start, meanField()), start.complex());
    }

    @Override
    default Optional<Reference> promote(Reference previous, Start start) {
        return formOf(start).promote(previous, start.complex());
    }

    @Override
    default Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        return form(orbitals, electrons).load(arrays, complex);
    }

    private Form formOf(Start start) {
        return form(start.hamiltonian().orbitals(), start.hamiltonian().electrons());
    }
}
