package org.sjmf.montecarlo.sampling;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sjmf.api.CalculationException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.ParitySector;

/** Finds a determinant of large amplitude. */
public final class StartingPoint {
    private static final int TRIES = 8;
    private static final int DRAWS = 32;
    private static final int SWEEPS = 30;

    /** A climb takes only moves that gain this much, so that it ends. */
    private static final double GAIN = 1.1;

    private StartingPoint() {}

    /** Leaves the walker at such a determinant, and returns it. */
    public static int[] find(Walker walker, RandomGenerator random) {
        return search(walker, random)
                .orElseThrow(() -> new CalculationException("the wavefunction is zero on every determinant tried; a"
                        + " projection or the sector may remove all of it, so try another, or a less symmetric start"));
    }

    /** As {@link #find}, but empty if the wavefunction seems to vanish. */
    public static Optional<int[]> search(Walker walker, RandomGenerator random) {
        Wavefunction psi = walker.wavefunction();
        for (int attempt = 0; attempt < TRIES; attempt++) {
            int[] occupied = randomDeterminant(psi.hamiltonian(), psi.sector(), random);
            for (int draw = 0; draw < DRAWS && !walker.reset(occupied); draw++) {
                occupied = randomDeterminant(psi.hamiltonian(), psi.sector(), random);
            }
            // A mean field can vanish almost everywhere. With noise it does not, and less and less noise leads back.
            for (double noise = 1; noise > 1e-4 && !walker.reset(occupied); noise /= 10) {
                Walker guide = psi.withParameters(psi.parameters())
                        .perturbed(random, noise)
                        .walker(0);
                occupied = guide.reset(occupied) ? climb(guide, random) : occupied;
            }
            if (walker.reset(occupied)) {
                occupied = climb(walker, random);
                if (walker.reset(occupied)) {
                    return Optional.of(occupied);
                }
            }
        }
        return Optional.empty();
    }

    private static int[] climb(Walker walker, RandomGenerator random) {
        Hamiltonian hamiltonian = walker.wavefunction().hamiltonian();
        int m = hamiltonian.orbitals();
        int electrons = hamiltonian.electrons().total();
        double before = Double.NEGATIVE_INFINITY;
        for (int sweep = 0; sweep < SWEEPS && walker.logAmplitude() > before; sweep++) {
            before = walker.logAmplitude();
            for (int e = 0; e < electrons; e++) {
                climbSingle(walker, walker.orbitalOf(e), m);
            }
            for (int attempt = 0; attempt < 16 * electrons * m; attempt++) {
                int i = walker.orbitalOf(random.nextInt(electrons));
                int j = walker.orbitalOf(random.nextInt(electrons));
                int a = i / m * m + random.nextInt(m);
                int b = j / m * m + random.nextInt(m);
                if (!walker.isOccupied(a) && !walker.isOccupied(b) && Math.abs(walker.ratio(i, a, j, b)) > GAIN) {
                    walker.move(i, a, j, b);
                }
            }
        }
        return walker.occupied();
    }

    private static void climbSingle(Walker walker, int i, int m) {
        int best = -1;
        double largest = GAIN;
        for (int a = i / m * m; a < (i / m + 1) * m; a++) {
            double size = walker.isOccupied(a) ? 0 : Math.abs(walker.ratio(i, a));
            if (size > largest) {
                largest = size;
                best = a;
            }
        }
        if (best >= 0) {
            walker.move(i, best);
        }
    }

    /** Shuffles the electrons, then moves them at random, mostly towards the right parities, until it has them. */
    private static int[] randomDeterminant(Hamiltonian hamiltonian, Sector sector, RandomGenerator random) {
        int m = hamiltonian.orbitals();
        int up = hamiltonian.electrons().up();
        int[] occupied = IntStream.concat(
                        random.ints(0, m).distinct().limit(up),
                        random.ints(m, 2 * m)
                                .distinct()
                                .limit(hamiltonian.electrons().down()))
                .toArray();
        long wrong = ParitySector.of(sector, occupied) ^ sector.target();
        for (int attempt = 0; wrong != 0 && attempt < 1000 * m * occupied.length; attempt++) {
            int e = random.nextInt(occupied.length);
            int a = (e < up ? 0 : m) + random.nextInt(m);
            long next = wrong ^ sector.parities(occupied[e]) ^ sector.parities(a);
            if ((Long.bitCount(next) <= Long.bitCount(wrong) || random.nextInt(m * m) == 0)
                    && Arrays.stream(occupied).noneMatch(p -> p == a)) {
                occupied[e] = a;
                wrong = next;
            }
        }
        return occupied;
    }
}
