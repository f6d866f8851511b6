package org.sjmf.engine.composite;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.SpinOrbitalMap;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.linalg.Vectors;

/**
 * A sum of references of one type. Determinants and Pfaffians hold their weights in their matrices. Any other type may
 * have no such freedom, so the logarithms of its weights follow the terms' parameters. Immutable.
 */
public final class ReferenceSum {
    /** Each term is a whole reference to store and to sample. */
    public static final int MOST_TERMS = 1000;

    private static final String COUNT = "references";
    private static final String WEIGHTS = "reference_weights";

    /** Copies of a term gain only in second order, so they start this far apart, or else ten times the noise. */
    private static final double SPLITTING = 0.2;

    private static final double SPLITTING_PER_NOISE = 10;

    private final List<Reference> terms;
    private final double[] logWeights;

    /** Where each term's parameters start, and then the weights. */
    private final int[] starts;

    private ReferenceSum(List<Reference> terms, double[] logWeights, int[] starts) {
        this.terms = terms;
        this.logWeights = logWeights;
        this.starts = starts;
    }

    private ReferenceSum(List<Reference> terms, double[] logWeights) {
        this(terms, logWeights, new int[terms.size() + 1]);
        for (int k = 0; k < terms.size(); k++) {
            starts[k + 1] = starts[k] + terms.get(k).parameters().length;
        }
    }

    public static ReferenceSum of(Reference term) {
        return new ReferenceSum(List.of(term), new double[0]);
    }

    private static ReferenceSum weighted(List<Reference> terms, double[] weights) {
        if (terms.stream().allMatch(GaussianReference.class::isInstance)) {
            return new ReferenceSum(
                    IntStream.range(0, terms.size())
                            .<Reference>mapToObj(k -> ((GaussianReference) terms.get(k)).times(weights[k]))
                            .toList(),
                    new double[0]);
        }
        return new ReferenceSum(
                terms,
                terms.size() == 1
                        ? new double[0]
                        : Arrays.stream(weights).map(Math::log).toArray());
    }

    /** The inverse of {@link #arrays}. A file that does not count its terms may still have a leading axis of them. */
    public static ReferenceSum load(Bundle arrays, Function<Bundle, Reference> reader) {
        long count = arrays.has(COUNT) ? arrays.integer(COUNT) : leadingAxis(arrays);
        if (count == 0) {
            return of(reader.apply(arrays));
        }
        if (count < 0 || count > MOST_TERMS) {
            throw new InputException("it has " + count + " references, but the limits are 1 and " + MOST_TERMS);
        }
        double[] weights = arrays.has(WEIGHTS)
                ? arrays.finite(WEIGHTS, (int) count).real()
                : DoubleStream.generate(() -> 1).limit(count).toArray();
        if (Arrays.stream(weights).anyMatch(weight -> weight <= 0)) {
            throw new InputException("the array '" + WEIGHTS + "' must be positive");
        }
        return weighted(
                IntStream.range(0, (int) count)
                        .mapToObj(k -> reader.apply(Stacks.slice(arrays, k, (int) count)))
                        .toList(),
                weights);
    }

    private static int leadingAxis(Bundle arrays) {
        return Stream.of("orbitals", "pairing")
                .filter(arrays::has)
                .map(name -> arrays.get(name).shape())
                .mapToInt(shape -> shape.length == 3 ? shape[0] : 0)
                .max()
                .orElse(0);
    }

    public List<Reference> terms() {
        return terms;
    }

    /** The same function with each term promoted and with so many terms, if it fits. New terms are copies. */
    public Optional<ReferenceSum> promoted(Function<Reference, Optional<Reference>> promotion, int count) {
        List<Reference> promoted =
                terms.stream().map(promotion).flatMap(Optional::stream).toList();
        int old = terms.size();
        if (promoted.size() < old || count < old) {
            return Optional.empty();
        }
        double[] weights = new double[count];
        Arrays.setAll(weights, k -> weight(k % old) / (count / old + (k % old < count % old ? 1 : 0)));
        return Optional.of(weighted(
                IntStream.range(0, count).mapToObj(k -> promoted.get(k % old)).toList(), weights));
    }

    /** Each term as {@link GaussianReference#tiedBy} gives it; empty unless all can be tied. */
    Optional<ReferenceSum> tiedBy(List<SignedPermutation> generators) {
        List<Reference> tied = new ArrayList<>();
        for (Reference term : terms) {
            if (term instanceof GaussianReference gaussian) {
                gaussian.tiedBy(generators).ifPresent(tied::add);
            } else if (generators.isEmpty()) {
                tied.add(term);
            }
        }
        return tied.size() == terms.size() ? Optional.of(new ReferenceSum(tied, logWeights)) : Optional.empty();
    }

    /** Whether the parameters are complex. The API tells that only by the arrays. */
    public boolean isComplex() {
        if (terms.get(0) instanceof GaussianReference gaussian) {
            return gaussian.isComplex();
        }
        Bundle arrays = terms.get(0).arrays();
        return arrays.names().stream().anyMatch(name -> arrays.get(name).type() == NdArray.Type.COMPLEX);
    }

    int parameterCount() {
        return starts[terms.size()] + logWeights.length;
    }

    double[] parameters() {
        return DoubleStream.concat(
                        terms.stream().flatMapToDouble(term -> Arrays.stream(term.parameters())),
                        Arrays.stream(logWeights))
                .toArray();
    }

    /** Takes its parameters from the start of the array. */
    ReferenceSum withParameters(double[] parameters) {
        return new ReferenceSum(
                IntStream.range(0, terms.size())
                        .mapToObj(k ->
                                terms.get(k).withParameters(Arrays.copyOfRange(parameters, starts[k], starts[k + 1])))
                        .toList(),
                Arrays.copyOfRange(parameters, starts[terms.size()], parameterCount()),
                starts);
    }

    Stream<ParameterBlock> blocks() {
        return Stream.concat(
                terms.stream().flatMap(term -> term.blocks().stream()),
                Stream.of(new ParameterBlock("weights", logWeights.length, ParameterBlock.LINEAR)));
    }

    /** Copies of a term move apart about their mean, which leaves their sum as it is to first order. */
    ReferenceSum perturbed(RandomGenerator random, double noise) {
        List<Reference> noisy = new ArrayList<>(
                terms.stream().map(term -> term.perturbed(random, noise)).toList());
        Map<DoubleBuffer, List<Integer>> copies = IntStream.range(0, terms.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> DoubleBuffer.wrap(terms.get(k).parameters()), LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> group : copies.values()) {
            if (group.size() > 1 && noise < SPLITTING) {
                List<double[]> apart = group.stream()
                        .map(k -> terms.get(k)
                                .perturbed(
                                        random, Math.max(0, Math.min(SPLITTING, SPLITTING_PER_NOISE * noise) - noise))
                                .parameters())
                        .toList();
                double[] sum =
                        apart.stream().reduce((x, y) -> Vectors.plus(x, 1, y)).orElseThrow();
                for (int n = 0; n < group.size(); n++) {
                    Reference term = noisy.get(group.get(n));
                    double[] shift = Vectors.plus(apart.get(n), -1.0 / group.size(), sum);
                    noisy.set(group.get(n), term.withParameters(Vectors.plus(term.parameters(), 1, shift)));
                }
            }
        }
        return new ReferenceSum(noisy, logWeights, starts);
    }

    /** A single term's arrays, or those of all along a leading axis. */
    Bundle arrays() {
        if (terms.size() == 1) {
            return terms.get(0).arrays();
        }
        Bundle all =
                Stacks.stack(terms.stream().map(Reference::arrays).toList()).with(COUNT, (long) terms.size());
        return logWeights.length == 0
                ? all
                : all.with(WEIGHTS, Arrays.stream(logWeights).map(Math::exp).toArray());
    }

    ReferenceWalker walker(List<SpinOrbitalMap> maps, int electrons) {
        return terms.size() * maps.size() == 1 && maps.get(0).isIdentity()
                ? terms.get(0).walker()
                : new SumWalker(terms, starts[1], logWeights, maps, electrons);
    }

    private double weight(int term) {
        return logWeights.length == 0 ? 1 : Math.exp(logWeights[term]);
    }
}
