package org.sjmf.api.wavefunction;

import org.sjmf.api.Component;
import org.sjmf.api.system.Electrons;

/** The option {@code backflow}: a way to let a reference's orbitals depend on the occupations. */
public interface Backflow extends Component {
    /** The type with this backflow. A state of the type alone fits inside it. */
    Ansatz on(Ansatz type);

    /**
     * Whether it takes a state of pairs, so that a workflow which gives it others is refused before it runs.
     *
     * @param collinear whether each pair has an up and a down electron
     */
    default boolean takesPairs(boolean collinear) {
        return true;
    }

    /** About how many parameters one reference has with it, counting a complex number once. It serves to estimate a cost. */
    default double parameters(int orbitals, Electrons electrons) {
        return 2.0 * orbitals * electrons.total();
    }

    /** About how many times dearer it makes a sample. */
    default double slowdown(int orbitals, Electrons electrons) {
        return 10;
    }
}
