package org.sjmf.api.wavefunction;

import org.sjmf.api.Component;

/** The option {@code backflow}: a way to let a reference's orbitals depend on the occupations. */
public interface Backflow extends Component {
    /** The type with this backflow. A state of the type alone fits inside it. */
    Ansatz on(Ansatz type);

    /** Whether it takes no pairs, so that a workflow which gives it some is refused before it runs. */
    default boolean needsDeterminant() {
        return false;
    }
}
