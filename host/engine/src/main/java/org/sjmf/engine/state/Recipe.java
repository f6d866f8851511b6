package org.sjmf.engine.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;
import org.sjmf.api.wavefunction.Factor;

/**
 * The plugins that a state is made of, each as {@link StepContext#describe} gives it.
 *
 * @param name the name of the type of reference
 * @param type that type with its options
 */
public record Recipe(String name, String type, @Nullable String backflow, List<String> factors) {
    /** For a state that no workflow made. */
    public static final Recipe UNKNOWN = new Recipe("", "", null, List.of());

    /** The type of each reference, with its backflow. */
    public Ansatz ansatz(StepContext context) {
        Ansatz plain = context.create(Ansatz.class, type);
        return backflow == null
                ? plain
                : context.create(Backflow.class, backflow).on(plain);
    }

    public Factor factor(StepContext context, int number) {
        return context.create(Factor.class, factors.get(number));
    }
}
