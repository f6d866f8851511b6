package org.sjmf.plugins.wavefunction;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.engine.state.StoredState;
import org.sjmf.engine.state.TrialState;
import org.sjmf.montecarlo.sampling.StartingPoint;

/** Chooses the values of the conserved parities, and reports them. */
record SectorChoice(StepContext context, Composition composition, Jastrow jastrow, double noise) {
    private static final int SAMPLES = 4000;

    ParitySector choose(@Nullable List<Integer> asked, @Nullable StoredState stored) {
        int orbitals = context.hamiltonian().orbitals();
        if (asked != null && asked.isEmpty()) {
            return ParitySector.whole(orbitals);
        }
        ParitySector conserved = ParitySector.conservedBy(context.hamiltonian());
        List<List<Integer>> sets = IntStream.range(0, conserved.count())
                .mapToObj(conserved::orbitals)
                .toList();
        if (asked != null && asked.size() != sets.size()) {
            throw new InputException("sector has " + asked.size() + " values, but the Hamiltonian conserves "
                    + sets.size() + " parities, those of the orbitals " + sets);
        }
        if (sets.isEmpty()) {
            return conserved;
        }
        ParitySector sector;
        if (asked != null) {
            sector = conserved.withTarget(IntStream.range(0, asked.size())
                    .mapToLong(k -> (long) asked.get(k) << k)
                    .sum());
        } else {
            Optional<ParitySector> kept = stored == null ? Optional.empty() : stored.sector(conserved, orbitals);
            sector = kept.orElseGet(() -> heaviest(conserved));
        }
        if (sector.count() > 0) {
            List<Long> values = IntStream.range(0, sets.size())
                    .mapToObj(k -> sector.target() >>> k & 1)
                    .toList();
            context.result("parity_orbitals", sets);
            context.result("sector", values);
            context.info("Sector " + values + " of the electron counts, modulo 2, in the orbitals " + sets);
        }
        return sector;
    }

    private ParitySector heaviest(ParitySector conserved) {
        Map<Long, Double> weights = new TreeMap<>();
        RandomGenerator random = context.random().child("sector").generator();
        TrialState psi = new TrialState(context.hamiltonian(), composition, jastrow);
        if (noise > 0 && StartingPoint.search(psi.walker(0), random).isEmpty()) {
            // A projection can leave nothing of a symmetric start until the optimiser's noise is added.
            psi = psi.perturbed(random, noise);
        }
        Survey.run(
                psi,
                SAMPLES,
                random,
                (walker, weight) -> weights.merge(ParitySector.of(conserved, walker.occupied()), weight, Double::sum));
        Map.Entry<Long, Double> best =
                weights.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
        double share = best.getValue()
                / weights.values().stream().mapToDouble(Double::doubleValue).sum();
        context.result("sector_weight", share);
        context.info(String.format(Locale.ROOT, "The main sector holds %.1f%% of the state", 100 * share));
        return conserved.withTarget(best.getKey());
    }
}
