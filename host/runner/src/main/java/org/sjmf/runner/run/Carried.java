package org.sjmf.runner.run;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.runner.workflow.Workflow;

/** What one step hands to the next. */
record Carried(
        @Nullable Hamiltonian hamiltonian,
        @Nullable MeanField meanField,
        @Nullable Wavefunction wavefunction,
        Map<String, Wavefunction> earlier) {
    static final Carried NOTHING = new Carried(null, null, null, Map.of());

    /** Keeps the wavefunction under a step's id, if a later step asks for it. */
    Carried after(Workflow.Task task) {
        if (!task.wanted() || wavefunction == null) {
            return this;
        }
        Map<String, Wavefunction> all = new HashMap<>(earlier);
        all.put(task.id(), wavefunction);
        return new Carried(hamiltonian, meanField, wavefunction, all);
    }
}
