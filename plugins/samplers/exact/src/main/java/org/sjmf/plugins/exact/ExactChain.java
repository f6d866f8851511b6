package org.sjmf.plugins.exact;

import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.montecarlo.sampling.Determinants;

/** One worker's share of the determinants. It moves from one to the next where that is safe, which saves a rebuild. */
final class ExactChain implements Sampler.Chain {
    /** Workers take runs of this many determinants in turn. */
    private static final int RUN = 64;

    /** Tables lose about as many digits as the amplitude has spanned since they were built. */
    private static final double MOST_SPAN = 1e3;

    private final Walker walker;
    private final Sector sector;
    private final Determinants determinants;
    private final int worker;
    private final int workers;
    private final boolean[] wanted;
    private final int[] from;
    private final int[] to;
    private long index = -1;

    /** The amplitude now, and its extremes, relative to that at the last reset; 0 if the walker is nowhere. */
    private double size;

    private double least;
    private double most;

    ExactChain(Walker walker, int worker, int workers) {
        this.walker = walker;
        this.worker = worker;
        this.workers = workers;
        Hamiltonian hamiltonian = walker.wavefunction().hamiltonian();
        sector = walker.wavefunction().sector();
        determinants = new Determinants(hamiltonian.orbitals(), hamiltonian.electrons());
        wanted = new boolean[2 * hamiltonian.orbitals()];
        from = new int[hamiltonian.electrons().total()];
        to = new int[from.length];
    }

    @Override
    public boolean advance() {
        while (determinants.advance()) {
            int[] occupied = determinants.occupied();
            if (ParitySector.of(sector, occupied) != sector.target() || ++index / RUN % workers != worker) {
                continue;
            }
            if (size > 0 && moveTo(occupied)) {
                return true;
            }
            size = walker.reset(occupied) ? 1 : 0;
            least = 1;
            most = 1;
            if (size > 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double logWeight() {
        return 2 * walker.logAmplitude();
    }

    private boolean moveTo(int[] occupied) {
        int count = 0;
        for (int p : occupied) {
            wanted[p] = true;
            to[count] = p;
            count += walker.isOccupied(p) ? 0 : 1;
        }
        // Both lists ascend, so the spins match.
        int found = 0;
        for (int p = 0; p < wanted.length; p++) {
            if (walker.isOccupied(p) && !wanted[p]) {
                from[found++] = p;
            }
            wanted[p] = false;
        }
        if (count == 1 && takes(walker.ratio(from[0], to[0]))) {
            walker.move(from[0], to[0]);
            return true;
        }
        if (count == 2 && takes(walker.ratio(from[0], to[0], from[1], to[1]))) {
            walker.move(from[0], to[0], from[1], to[1]);
            return true;
        }
        return false;
    }

    private boolean takes(double ratio) {
        size *= Math.abs(ratio);
        least = Math.min(least, size);
        most = Math.max(most, size);
        return most < MOST_SPAN * least;
    }
}
