package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.sampling.Moves;
import org.sjmf.montecarlo.sampling.StartingPoint;

/** Compares what a walker has updated with the amplitudes that it finds afresh, and with brute force. */
public final class WalkerChecks {
    private static final double TOLERANCE = 1e-9;

    private final Wavefunction psi;
    private final BruteForce space;
    private final double[] vector;
    private final RandomGenerator random = new SplittableRandom(1);
    private final Walker walker;
    private final int m;

    public WalkerChecks(Wavefunction psi) {
        this.psi = psi;
        space = new BruteForce(psi.hamiltonian());
        vector = space.vector(psi);
        m = psi.hamiltonian().orbitals();
        walker = psi.walker(0);
        StartingPoint.find(walker, random);
    }

    /** Amplitudes, signs and all ratios, along a walk of thousands of moves. */
    public void ratiosAfterLongWalks() {
        for (int stop = 0; stop < 10; stop++) {
            int k = walk(2000);
            assertEquals(1, walker.sign() * Math.exp(walker.logAmplitude()) / vector[k], TOLERANCE, "amplitude");
            for (int i : walker.occupied()) {
                for (int a = i / m * m; a < (i / m + 1) * m; a++) {
                    if (!walker.isOccupied(a)) {
                        assertClose(space.element(k, vector, i, a) / vector[k], walker.ratio(i, a), "single");
                    }
                }
                for (int j : walker.occupied()) {
                    checkDoubles(k, i, j);
                }
            }
        }
    }

    private void checkDoubles(int k, int i, int j) {
        double[] ratios = new double[m * m];
        walker.ratios(i, j, ratios);
        for (int ab = 0; ab < m * m; ab++) {
            int a = i / m * m + ab / m;
            int b = j / m * m + ab % m;
            boolean possible = !walker.isOccupied(a) && !walker.isOccupied(b);
            assertClose(possible ? space.element(k, vector, i, j, b, a) / vector[k] : 0, ratios[ab], "double");
        }
    }

    /** Local energies, also of a copy, along a walk. */
    public void localEnergies() {
        double[] applied = space.apply(vector);
        Walker copy = psi.walker(0);
        for (int stop = 0; stop < 30; stop++) {
            int k = walk(20);
            copy.copyFrom(walker);
            assertClose(applied[k] / vector[k], walker.localEnergy(), "local energy");
            assertClose(applied[k] / vector[k], copy.localEnergy(), "local energy of a copy");
        }
    }

    /** The gradient against central differences, along random directions. */
    public void gradients() {
        double step = 1e-6;
        double[] gradient = random.doubles(psi.parameterCount()).toArray();
        for (int stop = 0; stop < 8; stop++) {
            walk(50);
            walker.gradient(gradient);
            double[] direction = random.doubles(gradient.length, -1, 1).toArray();
            double slope = (logAmplitude(direction, step) - logAmplitude(direction, -step)) / (2 * step);
            assertEquals(slope, BruteForce.dot(gradient, direction), 1e-6 * (1 + slope * slope), "gradient");
        }
    }

    /** The blocks must list every parameter, and scaling those with a gauge must leave the state as it is. */
    public void blocks() {
        double[] parameters = psi.parameters();
        int from = 0;
        for (ParameterBlock block : psi.blocks()) {
            for (int k = from; k < from + block.size() && block.gaugeSquare().isPresent(); k++) {
                parameters[k] *= 1.7;
            }
            from += block.size();
        }
        assertEquals(parameters.length, from, "parameters in blocks");
        double[] scaled = space.vector(psi.withParameters(parameters));
        assertClose(
                1,
                Math.pow(BruteForce.dot(vector, scaled), 2)
                        / BruteForce.dot(vector, vector)
                        / BruteForce.dot(scaled, scaled),
                "overlap after scaling");
    }

    private double logAmplitude(double[] direction, double step) {
        double[] parameters = psi.parameters();
        for (int k = 0; k < parameters.length; k++) {
            parameters[k] += step * direction[k];
        }
        Walker shifted = psi.withParameters(parameters).walker(0);
        assertTrue(shifted.reset(walker.occupied()));
        return shifted.logAmplitude();
    }

    private int walk(int attempts) {
        Moves moves = new Moves(walker, random, 1.5);
        for (int attempt = 0; attempt < attempts; attempt++) {
            moves.uniform();
        }
        return space.index(walker.occupied());
    }

    private static void assertClose(double expected, double actual, String what) {
        assertEquals(expected, actual, TOLERANCE * (1 + Math.abs(expected)), what);
    }
}
