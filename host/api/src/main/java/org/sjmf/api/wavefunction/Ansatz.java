package org.sjmf.api.wavefunction;

import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;

/** A type of wavefunction. It supplies the {@link Reference}; the host adds the Jastrow and all the rest. */
public interface Ansatz extends Component {
    /** What a new reference may be made from. */
    interface Start {
        Hamiltonian hamiltonian();

        /** Whether the user asks for complex parameters, with K restored by taking the real part. */
        boolean complex();

        /** The current mean field; an {@code InputException} if the workflow has computed none. */
        MeanField meanField();
    }

    /** A reference as close to the mean field as this type allows, with no noise. */
    Reference start(Start start);

    /** The same state as {@code previous}, in this type, if it fits inside. */
    default Optional<Reference> promote(Reference previous, Start start) {
        return Optional.empty();
    }

    /** The inverse of {@link Reference#arrays}. Throws an {@code InputException} if the arrays do not fit. */
    Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex);
}
