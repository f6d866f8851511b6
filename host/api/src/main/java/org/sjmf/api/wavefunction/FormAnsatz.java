package org.sjmf.api.wavefunction;

import java.util.Optional;
import java.util.ServiceLoader;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;

/**
 * A type of wavefunction that is a determinant or a Pfaffian, and so needs to give only its {@link Form}. It runs on the
 * host's fast tables, and its parameters can be tied.
 */
public interface FormAnsatz extends Ansatz {
    Form form(int orbitals, Electrons electrons);

    /** The least symmetric mean field that fits inside this type. */
    MeanField.Type meanField();

    @Override
    default Reference start(Start start) {
        return host().start(formOf(start), meanField(), start);
    }

    @Override
    default Optional<Reference> promote(Reference previous, Start start) {
        return host().promote(formOf(start), previous, start.complex());
    }

    @Override
    default Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        return host().load(form(orbitals, electrons), arrays, complex);
    }

    private static FormHost host() {
        return ServiceLoader.load(FormHost.class, FormHost.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }

    private Form formOf(Start start) {
        return form(start.hamiltonian().orbitals(), start.hamiltonian().electrons());
    }
}
