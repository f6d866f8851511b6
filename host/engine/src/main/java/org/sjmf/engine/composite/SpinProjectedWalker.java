package org.sjmf.engine.composite;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.linalg.kernel.Kernels;

/**
 * Löwdin's spin projection (Phys. Rev. 97, 1509) of a reference of which only amplitudes are known: a sum over all
 * arrangements of the spins on the singly occupied orbitals. Their number grows as 2 to the number of those.
 */
final class SpinProjectedWalker implements ReferenceWalker {
    /** An amplitude then sums 12,870 arrangements. */
    static final int MOST_OPEN_SHELLS = 16;

    private static final int MOST_REMEMBERED = 1 << 21;
    private static final double NODE = 1e-13;

    private final ReferenceWalker walker;
    private final int orbitals;
    private final int parameters;
    private final double[][] coefficients;
    private final int[] occupied;
    private final Map<List<Integer>, Arrangements> known = new HashMap<>();
    private int remembered;
    private Amplitude here = new Amplitude(0, 0);

    /** The number mantissa x exp(logScale). */
    private record Amplitude(double mantissa, double logScale) {}

    /**
     * The reference on all determinants with one set of doubly and of singly occupied orbitals.
     *
     * @param spins for each arrangement, a bit for each singly occupied orbital whose spin is up
     * @param values the amplitudes over exp(logScale), with the electrons in the order of their orbitals
     */
    private record Arrangements(int[] spins, double[] values, double logScale) {}

    SpinProjectedWalker(
            ReferenceWalker walker, int parameters, SpinProjection spin, int orbitals, Electrons electrons) {
        this.walker = walker;
        this.parameters = parameters;
        this.orbitals = orbitals;
        occupied = new int[electrons.total()];
        coefficients = IntStream.rangeClosed(0, electrons.orHoles(orbitals))
                .mapToObj(open -> spin.sanibelCoefficients(orbitals, electrons, open))
                .toArray(double[][]::new);
    }

    @Override
    public void reset(int[] spinOrbitals) {
        System.arraycopy(spinOrbitals, 0, occupied, 0, occupied.length);
        here = amplitude(occupied);
    }

    @Override
    public double logAmplitude() {
        return here.logScale() + Math.log(Math.abs(here.mantissa()));
    }

    @Override
    public int sign() {
        return here.mantissa() < 0 ? -1 : 1;
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        for (int k = 0; k < count; k++) {
            int[] excited = occupied.clone();
            int sign = Excitations.apply(excitations, k, excited);
            Amplitude there = amplitude(excited);
            ratios[k] = sign * there.mantissa() / here.mantissa() * Math.exp(there.logScale() - here.logScale());
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        Excitations.apply(new int[] {i, a, j, b}, 0, occupied);
        here = amplitude(occupied);
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + parameters, 0);
        double[] derivatives = new double[parameters];
        List<Integer> charges = charges(occupied);
        Arrangements all = arrangements(charges);
        double[] parts = parts(occupied, charges, all);
        for (int k = 0; k < parts.length; k++) {
            if (parts[k] != 0) {
                walker.reset(determinant(charges, all.spins()[k]));
                walker.gradient(derivatives, 0);
                Kernels.BEST.addScaled(parts[k] / here.mantissa(), derivatives, gradient, offset);
            }
        }
    }

    private Amplitude amplitude(int[] determinant) {
        List<Integer> charges = charges(determinant);
        Arrangements all = arrangements(charges);
        double sum = Arrays.stream(parts(determinant, charges, all)).sum();
        return new Amplitude(Math.abs(sum) > NODE ? sum : 0, all.logScale());
    }

    /** What each arrangement adds to the projected amplitude of a determinant. */
    private double[] parts(int[] determinant, List<Integer> charges, Arrangements all) {
        int spins = 0;
        int open = 0;
        for (int p = 0; p < orbitals; p++) {
            if (charges.get(p) == 1) {
                spins |= (Arrays.binarySearch(determinant, p) >= 0 ? 1 : 0) << open++;
            }
        }
        int sign = interleaving(determinant);
        double[] parts = new double[all.spins().length];
        for (int k = 0; k < parts.length; k++) {
            parts[k] = sign * coefficients[open][Integer.bitCount(spins ^ all.spins()[k]) / 2] * all.values()[k];
        }
        return parts;
    }

    private Arrangements arrangements(List<Integer> charges) {
        if (remembered > MOST_REMEMBERED) {
            known.clear();
            remembered = 0;
        }
        return known.computeIfAbsent(charges, this::evaluate);
    }

    private Arrangements evaluate(List<Integer> charges) {
        int up = (int) Arrays.stream(occupied).filter(p -> p < orbitals).count() - Collections.frequency(charges, 2);
        int[] spins = IntStream.range(0, 1 << Collections.frequency(charges, 1))
                .filter(bits -> Integer.bitCount(bits) == up)
                .toArray();
        double[] logs = new double[spins.length];
        double[] values = new double[spins.length];
        for (int k = 0; k < spins.length; k++) {
            int[] determinant = determinant(charges, spins[k]);
            walker.reset(determinant);
            logs[k] = walker.logAmplitude();
            values[k] = logs[k] == Double.NEGATIVE_INFINITY ? 0 : walker.sign() * interleaving(determinant);
        }
        double logScale = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        Arrays.setAll(values, k -> values[k] * Math.exp(logs[k] - logScale));
        remembered += spins.length + orbitals;
        return new Arrangements(spins, values, logScale);
    }

    private List<Integer> charges(int[] determinant) {
        int[] charges = new int[orbitals];
        for (int p : determinant) {
            charges[p % orbitals]++;
        }
        return Arrays.stream(charges).boxed().toList();
    }

    private int[] determinant(List<Integer> charges, int spins) {
        int[] determinant = new int[occupied.length];
        int count = 0;
        for (int spin = 0; spin < 2; spin++) {
            int open = 0;
            for (int p = 0; p < orbitals; p++) {
                int charge = charges.get(p);
                if (charge == 2 || (charge == 1 && (spins >> open++ & 1) != spin)) {
                    determinant[count++] = spin * orbitals + p;
                }
            }
        }
        return determinant;
    }

    /** The sign of putting the electrons in the order of their orbitals, up before down, where spins act locally. */
    private int interleaving(int[] determinant) {
        int crossings = 0;
        for (int up : determinant) {
            for (int down : determinant) {
                crossings += up < orbitals && down >= orbitals && down - orbitals < up ? 1 : 0;
            }
        }
        return crossings % 2 == 0 ? 1 : -1;
    }
}
