package org.sjmf.api.wavefunction;

import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.system.Hamiltonian;

/**
 * An entry of {@code factors}: a kind of positive function of the occupations, which multiplies the state. The host
 * stores its options with its arrays, and makes it invariant under the state's symmetry group.
 */
public interface Factor extends Component {
    /** A correlator that is 1 on every determinant. */
    Correlator start(Hamiltonian hamiltonian);

    /**
     * The same function as {@code previous}, under these options, if it fits inside. The host asks only if the options
     * have changed.
     */
    default Optional<Correlator> promote(Correlator previous, Hamiltonian hamiltonian) {
        return Optional.empty();
    }

    /** The inverse of {@link Correlator#arrays}. Throws an {@code InputException} if the arrays do not fit. */
    Correlator load(Bundle arrays, int orbitals);
}
