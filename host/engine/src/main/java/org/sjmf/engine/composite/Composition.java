package org.sjmf.engine.composite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.QuadraticCorrelator;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.form.TiedValues;
import org.sjmf.engine.form.Ties;
import org.sjmf.engine.jastrow.FoldedFactor;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.GaussianSum;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinOrbitalMap;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.table.BatchRatios;
import org.sjmf.engine.table.Occupation;
import org.sjmf.engine.table.Ratios;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;

/** All of a state but its Jastrow: correlators x projector(sum of references). Immutable. */
public final class Composition {
    private final int orbitals;
    private final Electrons electrons;
    private final ReferenceSum sum;
    private final Projector projector;
    private final List<Correlator> correlators;
    private final Ties ties;

    /** The projected sum on the fast tables, if its terms are determinants or Pfaffians. */
    private final @Nullable GaussianSum gaussian;

    public Composition(Hamiltonian system, ReferenceSum sum, Projector projector, List<Correlator> correlators) {
        this(system.orbitals(), system.electrons(), sum, projector, correlators, Ties.NONE);
    }

    private Composition(
            int orbitals,
            Electrons electrons,
            ReferenceSum sum,
            Projector projector,
            List<Correlator> correlators,
            Ties ties) {
        this.orbitals = orbitals;
        this.electrons = electrons;
        this.sum = sum;
        this.projector = projector;
        this.correlators = correlators;
        this.ties = ties;
        gaussian = sum.terms().stream().allMatch(GaussianReference.class::isInstance)
                ? new GaussianSum(
                        sum.terms().stream().map(GaussianReference.class::cast).toList(), projector)
                : null;
        int openShells = electrons.orHoles(orbitals);
        if (gaussian == null && projector.spin() != null && openShells > SpinProjectedWalker.MOST_OPEN_SHELLS) {
            throw new InputException("total_spin on " + sum.terms().get(0).label()
                    + ", which is no plain determinant or Pfaffian, sums over all arrangements of up to " + openShells
                    + " unpaired spins, and the limit is " + SpinProjectedWalker.MOST_OPEN_SHELLS
                    + "; use 'symmetry: {spin_flip: true}'");
        }
    }

    /** One reference as it is. */
    public static Composition of(Hamiltonian system, Reference reference) {
        return new Composition(system, ReferenceSum.of(reference), Projector.NONE, List.of());
    }

    public Composition projected(Projector other) {
        return new Composition(orbitals, electrons, sum, other, correlators, ties);
    }

    /** With these ties in place of any others. References that cannot be tied are free, as {@link #ties} then says. */
    public Composition tied(Ties asked) {
        Optional<ReferenceSum> tied = asked.references() ? sum.tiedBy(asked.generators()) : Optional.empty();
        return new Composition(
                orbitals,
                electrons,
                tied.or(() -> sum.tiedBy(List.of())).orElseThrow(),
                projector,
                correlators,
                new Ties(asked.generators(), tied.isPresent()));
    }

    public Ties ties() {
        return ties;
    }

    /** The symmetries of the ties that multiply the unprojected function by a sign, each with that sign. */
    public Map<SignedPermutation, Integer> signs() {
        if (!ties.references() || !correlators.isEmpty()) {
            return Map.of();
        }
        List<Map<SignedPermutation, Double>> terms = sum.terms().stream()
                .map(term -> ((GaussianReference) term).phases())
                .toList();
        Map<SignedPermutation, Integer> signs = new HashMap<>();
        for (SignedPermutation t : terms.get(0).keySet()) {
            double mean = terms.stream()
                    .mapToDouble(phases -> TiedValues.factor(phases.getOrDefault(t, 0.0))[0])
                    .average()
                    .orElseThrow();
            if (Math.abs(mean) == 1) {
                signs.put(t, (int) mean);
            }
        }
        return signs;
    }

    /** The permutations of the spin orbitals that the Jastrow must be invariant under. */
    public List<int[]> symmetries() {
        return Stream.concat(
                        projector.permutations(orbitals).stream(),
                        ties.generators().stream().map(Projector::ofSpinOrbitals))
                .toList();
    }

    public ReferenceSum sum() {
        return sum;
    }

    public Projector projector() {
        return projector;
    }

    public List<Correlator> correlators() {
        return correlators;
    }

    /** How many references are evaluated at each determinant. */
    public int termCount() {
        return gaussian != null
                ? gaussian.terms().size()
                : sum.terms().size() * projector.maps(orbitals).size();
    }

    /** Such as RBM-KPSzGHFx4: the projections stand after any K. */
    public String label() {
        String term = sum.terms().get(0).label();
        int at = term.startsWith("K") ? 1 : 0;
        return correlators.stream().map(correlator -> correlator.label() + "-").collect(Collectors.joining())
                + term.substring(0, at)
                + projector.label()
                + term.substring(at)
                + (sum.terms().size() > 1 ? "x" + sum.terms().size() : "");
    }

    public int parameterCount() {
        return sum.parameterCount()
                + correlators.stream()
                        .mapToInt(correlator -> correlator.parameters().length)
                        .sum();
    }

    public double[] parameters() {
        return DoubleStream.concat(
                        Arrays.stream(sum.parameters()),
                        correlators.stream().flatMapToDouble(correlator -> Arrays.stream(correlator.parameters())))
                .toArray();
    }

    /** Takes its parameters from the start of the array. */
    public Composition withParameters(double[] parameters) {
        List<Correlator> next = new ArrayList<>();
        int from = sum.parameterCount();
        for (Correlator correlator : correlators) {
            int to = from + correlator.parameters().length;
            next.add(correlator.withParameters(Arrays.copyOfRange(parameters, from, to)));
            from = to;
        }
        return new Composition(orbitals, electrons, sum.withParameters(parameters), projector, next, ties);
    }

    public Stream<ParameterBlock> blocks() {
        return Stream.concat(sum.blocks(), correlators.stream().flatMap(correlator -> correlator.blocks().stream()));
    }

    public Composition perturbed(RandomGenerator random, double size) {
        return new Composition(
                orbitals,
                electrons,
                sum.perturbed(random, size),
                projector,
                correlators.stream()
                        .map(correlator -> correlator.perturbed(random, size))
                        .toList(),
                ties);
    }

    public Bundle arrays() {
        Bundle all = sum.arrays();
        for (int k = 0; k < correlators.size(); k++) {
            all = all.withAll(factorPrefix(k), correlators.get(k).arrays());
        }
        return all;
    }

    /** What stands before the names of the arrays of the k-th factor. */
    public static String factorPrefix(int k) {
        return "factor" + k + "_";
    }

    /** The quadratic factors, which {@link #ratios} leaves out. */
    public List<FoldedFactor> folded() {
        List<FoldedFactor> folded = new ArrayList<>();
        int first = sum.parameterCount();
        for (Correlator correlator : correlators) {
            int count = correlator.parameters().length;
            if (correlator instanceof QuadraticCorrelator quadratic) {
                folded.add(new FoldedFactor(quadratic, first, count, projector.maps(orbitals)));
            }
            first += count;
        }
        return folded;
    }

    /** Whether its ratios come from the fast tables, as they do if only quadratic factors multiply those. */
    public boolean isOnTables() {
        return gaussian != null && correlators.stream().allMatch(QuadraticCorrelator.class::isInstance);
    }

    /** New ratios at an occupation. */
    public Ratios ratios(Occupation occupation) {
        return gaussian != null && isOnTables()
                ? Ratios.of(gaussian, occupation)
                : new BatchRatios(walker(), occupation);
    }

    private ReferenceWalker walker() {
        List<SpinOrbitalMap> maps = projector.maps(orbitals);
        int parameters = sum.parameterCount();
        ReferenceWalker walker = gaussian != null ? gaussian.walker() : sum.walker(maps, electrons.total());
        SpinProjection spin = projector.spin();
        if (gaussian == null && spin != null) {
            walker = new SpinProjectedWalker(walker, parameters, spin, orbitals, electrons);
        }
        for (Correlator correlator : correlators) {
            if (!(correlator instanceof QuadraticCorrelator)) {
                walker = new ProductWalker(walker, parameters, correlator, maps);
            }
            parameters += correlator.parameters().length;
        }
        return walker;
    }
}
