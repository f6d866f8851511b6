package org.sjmf.engine.form;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.Placement;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;

/**
 * The values of a form for which some symmetries U only multiply phi by a phase: U F U^T = +-F for the pairs, and
 * U c = exp(2 pi i k) c for each orbital, which makes it a Bloch wave. Immutable.
 *
 * @param phases for each product of the symmetries, and for its negative: the phase that it gives phi, in turns
 */
public record TiedValues(OrbitBasis subspace, Map<SignedPermutation, Double> phases) {
    /** Pairs whose image overlaps them by less than this are odd, as d-wave pairs are under a quarter turn. */
    private static final double ODD = -0.5;

    /** With the signs and the momenta k that these values come nearest to. */
    public static TiedValues near(Form form, List<SignedPermutation> generators, double[] values) {
        ZMatrixRMaj matrix = Forms.fill(form.matrix(), values, 1);
        int first = Forms.firstOrbital(form);
        Orbits orbits = new Orbits(form.matrix().parameters());
        Map<SignedPermutation, Double> phases = new LinkedHashMap<>();
        for (SignedPermutation g : generators) {
            double ofPairs = first > 0 && overlap(g, matrix, first, 0, first)[0] < ODD ? 0.5 : 0;
            double total = ofPairs * Forms.pairs(form);
            List<Double> allowed = SymmetryGroup.phasesOf(g, 1);
            for (int q = 0; q < matrix.numCols; q++) {
                double phase = q < first ? ofPairs : nearest(allowed, overlap(g, matrix, first, q, q + 1));
                tieColumn(form, g, q, phase, orbits);
                total += q < first ? 0 : phase;
            }
            phases.put(g, total);
        }
        int m = form.orbitals();
        SignedPermutation negative = SignedPermutation.of(
                IntStream.range(0, m).toArray(),
                IntStream.range(0, m).map(p -> -1).toArray());
        phases.put(negative, form.electrons().total() / 2.0);
        return new TiedValues(orbits.subspace(), products(m, phases));
    }

    /** Where a symmetry takes a spin orbital. */
    static int image(SignedPermutation g, int p) {
        return p / g.size() * g.size() + g.image(p % g.size());
    }

    static int sign(SignedPermutation g, int p) {
        return g.sign(p % g.size());
    }

    private static void tieColumn(Form form, SignedPermutation g, int q, double phase, Orbits orbits) {
        boolean paired = q < Forms.firstOrbital(form);
        for (int p = 0; p < 2 * form.orbitals(); p++) {
            int from = form.matrix().code(p, q);
            int to = form.matrix().code(image(g, p), paired ? image(g, q) : q);
            if (from != Placement.ZERO && to != Placement.ZERO) {
                int sign = Integer.signum(from) * Integer.signum(to) * sign(g, p) * (paired ? sign(g, q) : 1);
                orbits.tie(Math.abs(from) - 1, Math.abs(to) - 1, Orbits.turns(sign) - phase);
            } else if (from != to) {
                orbits.zero(Math.abs(from + to) - 1);
            }
        }
    }

    /** &lt;x|U x&gt; / &lt;x|x&gt; for a range of columns; those before the first orbital are moved like the rows. */
    private static double[] overlap(SignedPermutation g, ZMatrixRMaj matrix, int first, int from, int to) {
        double re = 0;
        double im = 0;
        double square = Double.MIN_NORMAL;
        for (int p = 0; p < 2 * g.size(); p++) {
            for (int q = from; q < to; q++) {
                int sign = sign(g, p) * (q < first ? sign(g, q) : 1);
                int x = matrix.getIndex(image(g, p), q < first ? image(g, q) : q);
                int y = matrix.getIndex(p, q);
                re += sign * (matrix.data[x] * matrix.data[y] + matrix.data[x + 1] * matrix.data[y + 1]);
                im += sign * (matrix.data[x] * matrix.data[y + 1] - matrix.data[x + 1] * matrix.data[y]);
                square += matrix.data[y] * matrix.data[y] + matrix.data[y + 1] * matrix.data[y + 1];
            }
        }
        return new double[] {re / square, im / square};
    }

    private static double nearest(List<Double> allowed, double[] overlap) {
        double turns = Math.atan2(overlap[1], overlap[0]) / (2 * Math.PI);
        return Collections.min(allowed, Comparator.comparingDouble(k -> Math.abs(Math.IEEEremainder(k - turns, 1))));
    }

    private static Map<SignedPermutation, Double> products(int orbitals, Map<SignedPermutation, Double> generators) {
        Map<SignedPermutation, Double> all = new LinkedHashMap<>();
        Deque<Map.Entry<SignedPermutation, Double>> open = new ArrayDeque<>();
        open.add(Map.entry(SignedPermutation.identity(orbitals), 0.0));
        while (!open.isEmpty()) {
            Map.Entry<SignedPermutation, Double> next = open.remove();
            if (all.putIfAbsent(next.getKey(), next.getValue()) == null) {
                generators.forEach(
                        (g, phase) -> open.add(Map.entry(next.getKey().then(g), (next.getValue() + phase) % 1)));
            }
        }
        return all;
    }

    /** The real and imaginary part of exp(2 pi i turns). */
    public static double[] factor(double turns) {
        return new double[] {Orbits.cosine(turns), Orbits.cosine(turns - 0.25)};
    }
}
