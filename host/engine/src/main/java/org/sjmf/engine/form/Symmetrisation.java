package org.sjmf.engine.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.Placement;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/**
 * Finds {@link TiedValues} for a determinant or a Pfaffian: the same function if it has the symmetries, and else a near one.
 * Averaging the matrix is not enough, since a determinant can have a symmetry that its orbitals and pairs have not.
 */
public final class Symmetrisation {
    /** Squared singular values below this share of the largest are rounding error. */
    private static final double ROUNDING = 1e-12;

    /** Singlets on the sites pair the occupied orbitals well if no squared singular value is below this. */
    private static final double WELL_PAIRED = 1e-4;

    /** The size of the other pairs that are added to the singlets if they do not. */
    private static final double OTHER_PAIRS = 0.05;

    /** Pairs that averaging cuts to this share of their length are lost. */
    private static final double ABSENT = 1e-3;

    private final Form form;
    private final List<SignedPermutation> generators;
    private final int size;
    private final int first;
    private final RandomGenerator random = new RandomStreams(0).generator();

    private Symmetrisation(Form form, List<SignedPermutation> generators) {
        this.form = form;
        this.generators = generators;
        size = 2 * form.orbitals();
        first = Forms.firstOrbital(form);
    }

    /** Empty if its orbitals cannot be Bloch waves: the symmetries must commute, and real orbitals need real phases. */
    public static Optional<double[]> of(
            Form form, List<SignedPermutation> generators, double[] values, boolean complex) {
        Symmetrisation symmetrisation = new Symmetrisation(form, generators);
        return symmetrisation
                .symmetric(Vectors.times(1 / Vectors.maxAbs(values), values))
                .filter(next -> complex || !ComplexMatrices.hasImaginaryPart(next))
                .map(next -> symmetrisation.scaledTo(values, next, complex));
    }

    private Optional<double[]> symmetric(double[] values) {
        ZMatrixRMaj matrix = Forms.fill(form.matrix(), values, 1);
        int electrons = form.electrons().total();
        List<Eigenpair> natural = Eigenpair.of(gram(values));
        if (electrons < size && natural.get(electrons).value > ROUNDING * natural.get(0).value) {
            double[] pairs = valuesOfPairs(ComplexMatrices.resized(matrix, first, first));
            double[] average = tied(pairs);
            if (Matrices.norm(average) < ABSENT * Matrices.norm(pairs)) {
                throw new InputException(
                        "tie: the pairs of the starting " + form.label() + " have no part with these symmetries");
            }
            return withOrbitals(average, gram(Vectors.plus(values, -1, pairs)), false);
        }
        ZMatrixRMaj density = Eigenpair.sum(natural.subList(0, electrons), size, value -> 1);
        return withOrbitals(Forms.pairs(form) > 0 ? pairsInside(density) : new double[values.length], density, true);
    }

    /** Any pairs that fill the occupied space give the same determinant. These are tied, and of one size. */
    private double[] pairsInside(ZMatrixRMaj density) {
        int weakest = 2 * Forms.pairs(form) - 1;
        double[] pairs = tied(valuesOfPairs(ComplexMatrices.congruent(density, singlets(0))));
        List<Eigenpair> singular = Eigenpair.of(gram(pairs));
        if (singular.get(weakest).value < WELL_PAIRED) {
            pairs = tied(valuesOfPairs(ComplexMatrices.congruent(density, singlets(OTHER_PAIRS))));
            singular = Eigenpair.of(gram(pairs));
        }
        double least = Math.max(singular.get(weakest).value, ROUNDING);
        ZMatrixRMaj levelling = Eigenpair.sum(
                singular, size, value -> value < least ? Math.sqrt(Math.abs(value)) / least : 1 / Math.sqrt(value));
        ZMatrixRMaj matrix = ComplexMatrices.resized(Forms.fill(form.matrix(), pairs, 1), size, size);
        double[] level = valuesOfPairs(ComplexMatrices.times(levelling, matrix));
        // An open shell may have too few tied pairs inside it, and then needs some outside.
        return tied(least > ROUNDING ? level : Vectors.plus(level, OTHER_PAIRS, valuesOfPairs(singlets(0))));
    }

    /** A singlet on each orbital, and random pairs of the given size. */
    private ZMatrixRMaj singlets(double others) {
        ZMatrixRMaj pairs = new ZMatrixRMaj(size, size);
        for (int p = 0; p < size; p++) {
            for (int q = p + 1; q < size; q++) {
                double amplitude = (q - p == size / 2 ? 1 : 0) + others * random.nextGaussian();
                pairs.setReal(p, q, amplitude);
                pairs.setReal(q, p, -amplitude);
            }
        }
        return pairs;
    }

    /**
     * Fills the columns of orbitals with Bloch waves of the density. The spin with fewer goes first, since the other may
     * share its orbitals.
     *
     * @param whole whether the density includes the pairs
     */
    private Optional<double[]> withOrbitals(double[] pairs, ZMatrixRMaj density, boolean whole) {
        Map<BitSet, List<Integer>> alike = IntStream.range(first, form.matrix().columns())
                .boxed()
                .collect(Collectors.groupingBy(q -> Forms.support(form, q), LinkedHashMap::new, Collectors.toList()));
        double[] values = pairs;
        for (List<Integer> columns : alike.values().stream()
                .sorted(Comparator.comparingInt(List::size))
                .toList()) {
            ZMatrixRMaj rest = gram(whole ? values : Vectors.plus(values, -1, pairs));
            rest.data = Vectors.plus(density.data, -1, rest.data);
            BitSet support = Forms.support(form, columns.get(0));
            List<Eigenpair> waves = BlochWaves.of(rest, support, generators);
            if (waves.size() < Math.max(columns.size(), support.cardinality())) {
                return Optional.empty();
            }
            values = filled(values, columns, support, waves.iterator());
        }
        return Optional.of(values);
    }

    /** Gives the next wave to each of these columns that is still zero. */
    private double[] filled(double[] values, List<Integer> columns, BitSet support, Iterator<Eigenpair> waves) {
        ZMatrixRMaj matrix = Forms.fill(form.matrix(), values, 1);
        double[] next = values.clone();
        for (int q : columns) {
            if (support.stream().allMatch(p -> matrix.getReal(p, q) == 0 && matrix.getImag(p, q) == 0)) {
                Placement column =
                        new Placement(size, 1, (p, only) -> form.matrix().code(p, q));
                Forms.read(column, new ZMatrixRMaj(size, 1, true, waves.next().vector), next);
            }
        }
        return next;
    }

    /** Gives phi the size and the phase that it had: its real part, and its weight in a sum, depend on them. */
    private double[] scaledTo(double[] old, double[] next, boolean complex) {
        double largest = Vectors.maxAbs(old);
        double[] before = Vectors.times(1 / largest, old);
        ZMatrixRMaj both = gram(before);
        Matrices.add(both.data, 1, gram(next).data);
        // Real orbitals that overlap both states.
        ZMatrixRMaj mixture = new ZMatrixRMaj(form.electrons().total(), size);
        Arrays.setAll(both.data, k -> k % 2 == 0 ? both.data[k] : 0);
        Arrays.setAll(mixture.data, k -> k % 2 == 0 ? random.nextGaussian() : 0);
        ZMatrixRMaj probe = ComplexMatrices.times(mixture, both);
        LogPfaffian one = overlap(probe, before);
        LogPfaffian other = overlap(probe, next);
        int degree = Forms.degree(form);
        double factor = largest * Math.exp((one.logSize() - other.logSize()) / degree);
        double angle = Math.IEEEremainder(one.angle() - other.angle(), 2 * Math.PI);
        if (!(factor > 0 && Double.isFinite(factor))) {
            return next;
        }
        return complex
                ? ComplexMatrices.times(factor, angle / degree, next)
                : Vectors.times(Math.abs(angle) > Math.PI / 2 ? -factor : factor, next);
    }

    /** The overlap of phi with the determinant of these rows. A determinant is a Pfaffian whose orbitals are all unpaired. */
    private LogPfaffian overlap(ZMatrixRMaj probe, double[] values) {
        ZMatrixRMaj matrix = ComplexMatrices.resized(
                Forms.fill(form.matrix(), values, 1), size, form.matrix().columns());
        int electrons = probe.numRows;
        int unpaired = matrix.numCols - first;
        ZMatrixRMaj pairs = ComplexMatrices.congruent(
                probe, ComplexMatrices.resized(ComplexMatrices.resized(matrix, size, first), size, size));
        ZMatrixRMaj orbitals = ComplexMatrices.times(probe, matrix);
        ZMatrixRMaj bordered = ComplexMatrices.resized(pairs, electrons + unpaired, electrons + unpaired);
        for (int p = 0; p < electrons; p++) {
            for (int k = 0; k < unpaired; k++) {
                bordered.set(p, electrons + k, orbitals.getReal(p, first + k), orbitals.getImag(p, first + k));
                bordered.set(electrons + k, p, -orbitals.getReal(p, first + k), -orbitals.getImag(p, first + k));
            }
        }
        return LogPfaffian.of(bordered);
    }

    /** A A^+ for the rows A of the spin orbitals. Its range is the space that the electrons can be in. */
    private ZMatrixRMaj gram(double[] values) {
        return ComplexMatrices.gram(ComplexMatrices.resized(
                Forms.fill(form.matrix(), values, 1), size, form.matrix().columns()));
    }

    private double[] valuesOfPairs(ZMatrixRMaj pairs) {
        return Forms.nearest(
                form,
                ComplexMatrices.resized(
                        pairs, form.matrix().rows(), form.matrix().columns()));
    }

    private double[] tied(double[] values) {
        return TiedValues.near(form, generators, values).subspace().project(values);
    }
}
