package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.Locale;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.hamiltonian.fci.FciMatrix;
import org.sjmf.linalg.Davidson;
import org.sjmf.linalg.Matrices;
import org.sjmf.montecarlo.estimation.DefaultSampler;
import org.sjmf.montecarlo.sampling.Determinants;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.platform.machine.Memory;

/** A state as a vector over all determinants, on which H acts unscreened, and whether psi is zero or not. Every rank holds all of it. */
final class DenseState {
    /** The bytes of a determinant: those of three vectors with their images, and the work space of a product. */
    static final double BYTES = 16 * Double.BYTES;

    private final double coreEnergy;
    private final FciMatrix matrix;

    /** Of norm one. */
    private final double[] amplitudes;

    /** Collective. The ensemble must be that of an exhaustive sampler. */
    DenseState(Hamiltonian hamiltonian, Ensemble ensemble, Team team) {
        double count = DefaultSampler.determinants(hamiltonian);
        String work = String.format(Locale.ROOT, "applying H to a state of %,.0f determinants", count);
        if (count > Integer.MAX_VALUE / Double.BYTES) {
            throw new InputException(work + " takes more than an array can hold; use metropolis or ctmc");
        }
        Memory.require(BYTES * count + FciMatrix.bytes(hamiltonian.orbitals(), hamiltonian.electrons()) / 2, work);
        coreEnergy = hamiltonian.coreEnergy();
        matrix = new FciMatrix(hamiltonian, team);
        amplitudes = new double[(int) Math.round(count)];
        ensemble.equilibrate(0);
        ensemble.draw(
                Long.MAX_VALUE,
                (thread, walker, weight) ->
                        amplitudes[matrix.index(walker.occupied())] = walker.sign() * Math.sqrt(weight));
        team.sum(amplitudes);
        Matrices.scale(amplitudes, 1 / Matrices.norm(amplitudes));
    }

    /** The number of determinants in a state's sector. */
    static long sectorSize(Wavefunction psi) {
        Determinants all =
                new Determinants(psi.hamiltonian().orbitals(), psi.hamiltonian().electrons());
        long count = 0;
        while (all.advance()) {
            count += ParitySector.of(psi.sector(), all.occupied())
                            == psi.sector().target()
                    ? 1
                    : 0;
        }
        return count;
    }

    /** The number on which psi is not zero. */
    long support() {
        return Arrays.stream(amplitudes).filter(x -> x != 0).count();
    }

    double spinSquare() {
        return matrix.spinSquare(amplitudes);
    }

    /** |(H - energy) psi|^2, for psi's own energy. */
    double variance() {
        double[] residual = matrix.times(amplitudes);
        Matrices.add(residual, -Matrices.dot(amplitudes, residual), amplitudes);
        return Matrices.dot(residual, residual);
    }

    /** Psi's energy, and the moments of H less that. */
    record Powers(double energy, Moments moments) {}

    Powers powers() {
        double[] once = matrix.times(amplitudes);
        double energy = Matrices.dot(amplitudes, once);
        Matrices.add(once, -energy, amplitudes);
        double[] twice = matrix.times(once);
        Moments moments = new Moments();
        for (int k = 0; k < once.length; k++) {
            moments.add(new Moments.Point(1, amplitudes[k], once[k], twice[k] - energy * once[k], 0), 1);
        }
        return new Powers(coreEnergy + energy, moments);
    }

    /** Each step is Davidson's: the residual is divided by the diagonal of H less the energy, which gains more than H alone. */
    double energyAfterTwoSteps() {
        Davidson lowest = new Davidson(matrix::times, matrix.diagonal(), amplitudes, 4);
        if (lowest.step()) {
            lowest.step();
        }
        return coreEnergy + lowest.value();
    }
}
