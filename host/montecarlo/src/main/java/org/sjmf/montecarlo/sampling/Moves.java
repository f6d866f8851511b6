package org.sjmf.montecarlo.sampling;

import java.util.random.RandomGenerator;
import org.sjmf.api.wavefunction.Walker;

/** Metropolis moves of one walker that keep |psi|^exponent, for an exponent up to 2. Every proposal is symmetric. */
public final class Moves {
    private final Walker walker;
    private final RandomGenerator random;
    private final double exponent;
    private final int orbitals;
    private final int electrons;

    public Moves(Walker walker, RandomGenerator random, double exponent) {
        this.walker = walker;
        this.random = random;
        this.exponent = exponent;
        orbitals = walker.wavefunction().hamiltonian().orbitals();
        electrons = walker.wavefunction().hamiltonian().electrons().total();
    }

    /** Tries to move one or two random electrons to random orbitals. These moves alone reach a whole sector. */
    public void uniform() {
        int i = walker.orbitalOf(random.nextInt(electrons));
        int a = sameSpin(i);
        if (walker.isOccupied(a)) {
            return;
        }
        if (random.nextBoolean()) {
            single(i, a);
            return;
        }
        int j = walker.orbitalOf(random.nextInt(electrons));
        int b = sameSpin(j);
        if (j != i && b != a && !walker.isOccupied(b)) {
            pair(i, a, j, b);
        }
    }

    public void single(int i, int a) {
        if (accepts(walker.ratio(i, a))) {
            walker.move(i, a);
        }
    }

    public void pair(int i, int a, int j, int b) {
        if (accepts(walker.ratio(i, a, j, b))) {
            walker.move(i, a, j, b);
        }
    }

    private int sameSpin(int i) {
        return (i < orbitals ? 0 : orbitals) + random.nextInt(orbitals);
    }

    private boolean accepts(double ratio) {
        double size = Math.abs(ratio);
        double uniform = random.nextDouble();
        // The power lies between two whole ones, which settle most cases.
        if (exponent < 1) {
            return uniform < size || uniform < Math.pow(size, exponent);
        }
        return uniform < size && (uniform < size * size || (exponent < 2 && uniform < Math.pow(size, exponent)));
    }
}
