package org.sjmf.api.wavefunction;

import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.MeanField;

/** Makes the references of a {@link FormAnsatz}, whose methods these carry out. The host implements this. */
public interface FormHost {
    Reference start(Form form, MeanField.Type symmetry, Ansatz.Start start);

    Optional<Reference> promote(Form form, Reference previous, boolean complex);

    Reference load(Form form, Bundle arrays, boolean complex);
}
