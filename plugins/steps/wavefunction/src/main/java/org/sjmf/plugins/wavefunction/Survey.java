package org.sjmf.plugins.wavefunction;

import java.util.function.ObjDoubleConsumer;
import java.util.random.RandomGenerator;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.sampling.Determinants;
import org.sjmf.montecarlo.sampling.Moves;
import org.sjmf.montecarlo.sampling.StartingPoint;

/** A quick look at psi squared, exact for a small system. It uses one thread, so every rank and resume sees the same. */
final class Survey {
    /** A space of up to this many times the samples asked for is enumerated. */
    private static final double ENUMERATED = 5;

    private Survey() {}

    static void run(Wavefunction psi, int samples, RandomGenerator random, ObjDoubleConsumer<Walker> visitor) {
        Hamiltonian hamiltonian = psi.hamiltonian();
        Walker walker = psi.walker(0);
        StartingPoint.find(walker, random);
        if (Determinants.count(hamiltonian.orbitals(), hamiltonian.electrons()) <= ENUMERATED * samples) {
            double scale = walker.logAmplitude();
            Determinants determinants = new Determinants(hamiltonian.orbitals(), hamiltonian.electrons());
            while (determinants.advance()) {
                if (walker.reset(determinants.occupied())) {
                    visitor.accept(walker, Math.exp(2 * (walker.logAmplitude() - scale)));
                }
            }
            return;
        }
        Moves moves = new Moves(walker, random, 2);
        for (int sample = -samples / 10; sample < samples; sample++) {
            for (int attempt = 0; attempt < 16 * hamiltonian.orbitals(); attempt++) {
                moves.uniform();
            }
            if (sample >= 0) {
                visitor.accept(walker, 1);
            }
        }
    }
}
