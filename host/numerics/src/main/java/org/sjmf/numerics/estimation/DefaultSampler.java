package org.sjmf.numerics.estimation;

import java.util.Map;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;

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
        return binomial(hamiltonian.orbitals(), hamiltonian.electrons().up())
                * binomial(hamiltonian.orbitals(), hamiltonian.electrons().down());
    }

    private static double binomial(int n, int k) {
        double result = 1;
        for (int factor = 1; factor <= k; factor++) {
            result = result * (n - k + factor) / factor;
        }
        return result;
    }
}
