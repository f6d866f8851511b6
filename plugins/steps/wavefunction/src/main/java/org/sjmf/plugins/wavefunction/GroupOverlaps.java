package org.sjmf.plugins.wavefunction;

import java.util.List;
import java.util.random.RandomGenerator;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.linalg.Vectors;

/** Samples how much a state overlaps its images under a symmetry group. */
final class GroupOverlaps {
    private static final int SAMPLES = 400;

    /** Noise too small to matter, which still takes a mean field to where its optimisation will start. */
    private static final double DEPARTURE = 1e-12;

    private GroupOverlaps() {}

    /** &lt;psi|g P|psi&gt; for each g of the projector's group, where P projects on this character of the spin flip. */
    static double[] of(StepContext context, Origin origin, Projector projector, int flip) {
        Hamiltonian hamiltonian = context.hamiltonian();
        RandomGenerator random = context.random().child("characters").generator();
        Composition state =
                origin.noise() > 0 ? origin.composition().perturbed(random, DEPARTURE) : origin.composition();
        Jastrow invariant = origin.jastrow().invariantUnder(projector.permutations(hamiltonian.orbitals()));
        List<Walker> images = projector.group().stream()
                .map(g -> new Projector(null, List.of(new Projector.Operation(g.permutation(), 1)), flip))
                .map(image -> new TrialState(hamiltonian, state.projected(image), invariant).walker(0))
                .toList();
        double[] sums = new double[images.size()];
        double[] norm = {0};
        Survey.run(new TrialState(hamiltonian, state, invariant), SAMPLES, random, (walker, weight) -> {
            norm[0] += weight;
            for (int g = 0; g < sums.length; g++) {
                Walker image = images.get(g);
                if (image.reset(walker.occupied())) {
                    sums[g] += weight
                            * image.sign()
                            * walker.sign()
                            * Math.exp(image.logAmplitude() - walker.logAmplitude());
                }
            }
        });
        return Vectors.times(1 / norm[0], sums);
    }
}
