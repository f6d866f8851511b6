package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.platform.machine.ThreadTeam;

/** What every sampler must pass. Extend it, and return the sampler from {@link #sampler}. */
public abstract class SamplerConformance {
    private static final int THREADS = 2;
    private static final int ROUNDS = 40;
    private static final int SAMPLES = 2500;

    protected abstract Sampler sampler();

    @Test
    public void samplesPsiSquaredOfADeterminant() {
        checkDistribution(RandomSystems.determinant(RandomSystems.hamiltonian(4, 2, 1, 1), 2));
    }

    @Test
    public void reachesTheWholeSectorAndNoMore() {
        checkDistribution(RandomSystems.pfaffian(RandomSystems.symmetricHamiltonian(4, 2, 2, 3), 4));
    }

    @Test
    public void crossesBetweenDeterminantsThatTheHamiltonianLeavesApart() {
        double[] twoDimers = {0, -1, 0, 0, -1, 0, 0, 0, 0, 0, 0, -1, 0, 0, -1, 0};
        TwoBodyIntegrals none = TwoBodyIntegrals.builder(4).build();
        checkDistribution(
                RandomSystems.determinant(new Hamiltonian(new Electrons(2, 2), 0, twoDimers, none, Bundle.EMPTY), 5));
    }

    @Test
    public void staysOnTheOnlyDeterminant() {
        checkDistribution(RandomSystems.determinant(RandomSystems.hamiltonian(2, 2, 2, 6), 7));
    }

    @Test
    public void theSameSeedGivesTheSameBits() {
        Wavefunction psi = RandomSystems.determinant(RandomSystems.hamiltonian(4, 2, 2, 8), 9);
        assertArrayEquals(histograms(psi, 2), histograms(psi, 2));
    }

    /** Each determinant's weight must be within five standard errors, from the scatter of the rounds. */
    private void checkDistribution(Wavefunction psi) {
        double[] vector = new BruteForce(psi.hamiltonian()).vector(psi);
        double norm = BruteForce.dot(vector, vector);
        double[][] rounds = histograms(psi, ROUNDS);
        for (int k = 0; k < vector.length; k++) {
            double exact = vector[k] * vector[k] / norm;
            double sum = 0;
            double squares = 0;
            for (double[] round : rounds) {
                sum += round[k] - exact;
                squares += (round[k] - exact) * (round[k] - exact);
            }
            double scatter = Math.sqrt(Math.max(0, squares - sum * sum / ROUNDS) / (ROUNDS - 1) / ROUNDS);
            // A determinant that is seldom visited has no reliable scatter, so allow a few visits more.
            double fewVisits = exact == 0 ? 0 : 3.0 / (THREADS * ROUNDS * SAMPLES);
            assertEquals(0, sum / ROUNDS, sampler().exhaustive() ? 1e-12 : 5 * scatter + fewVisits, "determinant " + k);
        }
    }

    private double[][] histograms(Wavefunction psi, int rounds) {
        BruteForce space = new BruteForce(psi.hamiltonian());
        double[][] histograms = new double[rounds][space.size()];
        try (ThreadTeam team = new ThreadTeam(THREADS)) {
            Ensemble ensemble = new Ensemble(sampler(), psi, team, new RandomStreams(10));
            ensemble.equilibrate((long) THREADS * rounds * SAMPLES);
            for (double[] histogram : histograms) {
                double[][] own = new double[THREADS][space.size()];
                ensemble.draw(
                        SAMPLES, (thread, walker, weight) -> own[thread][space.index(walker.occupied())] += weight);
                double total =
                        Arrays.stream(own).flatMapToDouble(Arrays::stream).sum();
                Arrays.setAll(
                        histogram,
                        k -> Arrays.stream(own).mapToDouble(mine -> mine[k]).sum() / total);
            }
        }
        return histograms;
    }
}
