package org.sjmf.api.step;

import org.sjmf.api.Component;

/** One entry of a workflow's {@code steps}. */
public interface Step extends Component {
    /**
     * Before anything is computed: checks input files, and tells the plan what the step needs and what it provides.
     * Throws an {@code InputException} for a problem.
     */
    void check(Plan plan);

    /** Does the work, on every rank. */
    void run(StepContext context);

    /**
     * On resuming, in place of {@link #run} for a step that had finished: sets again what it had set in the context.
     * Results and files are ignored here. Override this unless the step is quick and deterministic.
     */
    default void restore(StepContext context) {
        run(context);
    }
}
