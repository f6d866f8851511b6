package org.sjmf.montecarlo.estimation;

import java.util.Map;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.montecarlo.sampling.Determinants;

/** The sampler for a step whose workflow names none. */
public final class DefaultSampler {
    private DefaultSampler() {}

    /** {@code exact} if there are no more determinants than the step can afford samples, else {@code metropolis}. */
    public static Sampler choose(StepContext context, double affordableSamples) {
        String name = determinants(context.hamiltonian()) <= affordableSamples ? "exact" : "metropolis";
        return context.create(Sampler.class, name, Map.of());
    }

    /** The number of determinants with the Hamiltonian's electron counts. */
    public static double determinants(Hamiltonian hamiltonian) {
        return Determinants.count(hamiltonian.orbitals(), hamiltonian.electrons());
    }
}
