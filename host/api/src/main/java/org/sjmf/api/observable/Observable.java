package org.sjmf.api.observable;

import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;

/**
 * An entry of {@code observables}: arrays that follow from the means of some local values. The host looks after
 * weights, threads, ranks, checkpoints, error bars and {@code observables.npz}.
 */
public interface Observable extends Component {
    /** The number of local values for so many orbitals. */
    long size(int orbitals);

    /** The same, if it depends on more than the orbitals. {@link #size(int)} is then an estimate for planning. */
    default long size(Hamiltonian hamiltonian) {
        return size(hamiltonian.orbitals());
    }

    /** Before anything is computed: throws an {@code InputException} if the plan shows that this cannot be measured. */
    default void check(Plan plan) {}

    /** A new estimator, which one thread will own. */
    Estimator estimator(Hamiltonian hamiltonian);

    /** Measures an observable of one system. */
    interface Estimator {
        /** Adds {@code weight} times each local value &lt;n|O|psi&gt; / &lt;n|psi&gt;. It must not move the walker. */
        void add(Walker walker, double weight, double[] sums);

        /**
         * The real arrays to store, from the means of the local values. This may be any smooth function: the host calls
         * it again with parts of the samples left out, and stores the jackknife error of each as {@code NAME_error}.
         */
        Bundle arrays(double[] means);

        /** Arrays without an error to store beside those, such as the momenta that their elements belong to. */
        default Bundle constants() {
            return Bundle.EMPTY;
        }

        /** Records further results or files, given the arrays and their errors. */
        default void report(Bundle arrays, StepContext context) {}
    }

    /** An observable that depends only on the occupations, which GFMC can measure too. */
    interface Diagonal extends Observable {
        @Override
        DiagonalEstimator estimator(Hamiltonian hamiltonian);
    }

    /** Measures a {@link Diagonal} observable. */
    interface DiagonalEstimator extends Estimator {
        /** Adds {@code weight} times each value at the determinant with these spin orbitals, in any order. */
        void add(int[] occupied, double weight, double[] sums);

        @Override
        default void add(Walker walker, double weight, double[] sums) {
            add(walker.occupied(), weight, sums);
        }
    }
}
