package org.sjmf.api.wavefunction;

import java.util.Arrays;
import java.util.BitSet;

/** Sums a {@link QuadraticCorrelator}'s matrix over the electrons for each ratio. */
final class QuadraticWalker implements CorrelatorWalker {
    private final QuadraticCorrelator correlator;
    private final double[] v;
    private final int size;
    private final BitSet occupied = new BitSet();

    QuadraticWalker(QuadraticCorrelator correlator) {
        this.correlator = correlator;
        v = correlator.matrix();
        size = (int) Math.round(Math.sqrt(v.length));
    }

    @Override
    public void reset(int[] spinOrbitals) {
        occupied.clear();
        Arrays.stream(spinOrbitals).forEach(occupied::set);
    }

    @Override
    public double logValue() {
        return occupied.stream()
                .mapToDouble(p -> (field(p) + v[p * size + p]) / 2)
                .sum();
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        for (int k = 0, at = 0; k < count; k++, at += 4) {
            ratios[k] =
                    Math.exp(hop(excitations[at], excitations[at + 1]) + hop(excitations[at + 2], excitations[at + 3]));
            move(excitations[at + 3], excitations[at + 2], excitations[at + 1], excitations[at]);
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        hop(i, a);
        hop(j, b);
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        correlator.gradient(occupied.stream().toArray(), gradient, offset);
    }

    /** Moves an electron, unless i is -1, and returns the change in ln f. */
    private double hop(int i, int a) {
        if (i < 0) {
            return 0;
        }
        double lost = field(i);
        occupied.clear(i);
        occupied.set(a);
        return field(a) - lost;
    }

    private double field(int p) {
        double sum = 0;
        for (int q = occupied.nextSetBit(0); q >= 0; q = occupied.nextSetBit(q + 1)) {
            sum += v[p * size + q];
        }
        return sum;
    }
}
