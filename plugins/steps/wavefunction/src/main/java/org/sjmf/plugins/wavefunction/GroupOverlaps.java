package org.sjmf.plugins.wavefunction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;

/** Samples how much a state overlaps its images under a symmetry group. */
final class GroupOverlaps {
    private static final int SAMPLES = 400;

    /** Noise too small to matter, which still takes a mean field to where its optimisation will start. */
    private static final double DEPARTURE = 1e-12;

    private record Image(int number, int sign) {}

    private GroupOverlaps() {}

    /** &lt;psi|g P|psi&gt; for each g of the projector's group, where P projects on this character of the spin flip. */
    static double[] of(StepContext context, Origin origin, Projector projector, int flip) {
        Hamiltonian hamiltonian = context.hamiltonian();
        RandomGenerator random = context.random().child("characters").generator();
        Composition state =
                origin.noise() > 0 ? origin.composition().perturbed(random, DEPARTURE) : origin.composition();
        Jastrow invariant = origin.jastrow().invariantUnder(projector.permutations(hamiltonian.orbitals()));
        // An image that the ties make equal to another, up to a sign, is not sampled again.
        List<SignedPermutation> distinct = new ArrayList<>();
        Map<SignedPermutation, Image> known = new HashMap<>();
        Map<SignedPermutation, Integer> signs = state.signs();
        List<Image> all = new ArrayList<>();
        for (Projector.Operation operation : projector.group()) {
            SignedPermutation g = operation.permutation();
            Image image = known.getOrDefault(g, new Image(distinct.size(), 1));
            if (image.number() == distinct.size()) {
                distinct.add(g);
                signs.forEach((t, sign) -> known.put(t.then(g), new Image(image.number(), sign)));
            }
            all.add(image);
        }
        List<Walker> images = distinct.stream()
                .map(g -> new Projector(null, List.of(new Projector.Operation(g, 1)), flip))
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
        return all.stream()
                .mapToDouble(image -> image.sign() * sums[image.number()] / norm[0])
                .toArray();
    }
}
