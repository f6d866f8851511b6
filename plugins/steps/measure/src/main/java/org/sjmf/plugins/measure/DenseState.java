package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.estimation.DefaultSampler;
import org.sjmf.montecarlo.sampling.Determinants;
import org.sjmf.platform.machine.Memory;

/** A state as a vector over all determinants, on which H acts whether psi is zero or not. Its work is collective. */
final class DenseState {
    /** Psi, its two images, and a copy for the sum over the ranks. */
    private static final int VECTORS = 4;

    private static final double ROUNDING = 1e-11;

    private final Wavefunction psi;
    private final Team team;
    private final SlaterCondon hamiltonian;
    private final int orbitals;
    private final Electrons electrons;
    private final int size;

    /** Binomial coefficients. Any that overflow belong to no determinant. */
    private final int[][] choose;

    private final double[] amplitudes;

    DenseState(Wavefunction psi, double epsilon, Team team) {
        this.psi = psi;
        this.team = team;
        double count = DefaultSampler.determinants(psi.hamiltonian());
        String work = String.format(Locale.ROOT, "applying H to a state of %,.0f determinants", count);
        if (count > Integer.MAX_VALUE / Double.BYTES) {
            throw new InputException(work + " takes more than an array can hold; use metropolis or ctmc");
        }
        Memory.require(VECTORS * Double.BYTES * count, work);
        size = (int) Math.round(count);
        hamiltonian = new SlaterCondon(psi.hamiltonian(), psi.sector(), epsilon);
        orbitals = psi.hamiltonian().orbitals();
        electrons = psi.hamiltonian().electrons();
        choose = new int[orbitals + 1][Math.max(electrons.up(), electrons.down()) + 1];
        for (int n = 0; n <= orbitals; n++) {
            choose[n][0] = 1;
            for (int k = 1; k <= n && k < choose[n].length; k++) {
                choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
            }
        }
        amplitudes = evaluate(epsilon);
    }

    /** The number of determinants in a state's sector. */
    static long sectorSize(Wavefunction psi) {
        Determinants all =
                new Determinants(psi.hamiltonian().orbitals(), psi.hamiltonian().electrons());
        long count = 0;
        while (all.advance()) {
            count += isInSector(psi, all.occupied()) ? 1 : 0;
        }
        return count;
    }

    /** |(H - energy) psi|^2 / |psi|^2, given the variance of the local energy over so many determinants. */
    double variance(double energy, double local, long summed) {
        long nonzero = Arrays.stream(amplitudes).filter(x -> x != 0).count();
        double norm = squares(amplitudes);
        if (nonzero * (1 + team.workers()) < sectorSize(psi)) {
            return squares(spread(energy)) / norm;
        }
        // Only the zeros are missing, unless the sum took some rounding error for an amplitude.
        if (nonzero == summed && Arrays.stream(amplitudes).allMatch(x -> x == 0 || Math.abs(x) > ROUNDING)) {
            return local + squares(times(amplitudes, energy, k -> amplitudes[k] == 0)) / norm;
        }
        return squares(times(amplitudes, energy, k -> true)) / norm;
    }

    /** The moments of H - shift. */
    Moments moments(double shift) {
        double[] once = times(amplitudes, shift, k -> true);
        double[] twice = times(once, shift, k -> true);
        Moments moments = new Moments();
        for (int k = 0; k < size; k++) {
            moments.add(new Moments.Point(1, amplitudes[k], once[k], twice[k], 0), 1);
        }
        return moments;
    }

    private double[] evaluate(double epsilon) {
        double[] signs = new double[size];
        double[] logs = new double[size];
        forEach(thread -> {
            Walker walker = psi.walker(epsilon);
            return (n, k) -> {
                if (walker.reset(n)) {
                    signs[k] = walker.sign();
                    logs[k] = walker.logAmplitude();
                }
            };
        });
        team.sum(signs);
        team.sum(logs);
        double largest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            largest = signs[k] == 0 ? largest : Math.max(largest, logs[k]);
        }
        for (int k = 0; k < size; k++) {
            signs[k] *= signs[k] == 0 ? 0 : Math.exp(logs[k] - largest);
        }
        return signs;
    }

    /** The wanted elements of (H - shift) times a vector, and zeros. */
    private double[] times(double[] vector, double shift, IntPredicate wanted) {
        double[] product = new double[size];
        forEach(thread -> (n, k) -> {
            if (wanted.test(k)) {
                double sum = (hamiltonian.diagonal(n) - shift) * vector[k];
                for (SlaterCondon.Element element : hamiltonian.offDiagonal(n)) {
                    sum += element.value() * vector[index(element.target(n))];
                }
                product[k] = sum;
            }
        });
        team.sum(product);
        return product;
    }

    /** (H - shift) psi from the columns where psi is not zero, on one thread: the quicker way if those are few. */
    private double[] spread(double shift) {
        double[] product = new double[size];
        Determinants all = new Determinants(orbitals, electrons);
        while (all.advance()) {
            int[] n = all.occupied();
            double amplitude = amplitudes[index(n)];
            if (amplitude != 0) {
                product[index(n)] += (hamiltonian.diagonal(n) - shift) * amplitude;
                for (SlaterCondon.Element element : hamiltonian.offDiagonal(n)) {
                    product[index(element.target(n))] += element.value() * amplitude;
                }
            }
        }
        return product;
    }

    private static double squares(double[] vector) {
        return Arrays.stream(vector).map(x -> x * x).sum();
    }

    /** Deals the determinants of the sector, with their indices, to the workers in turn. */
    private void forEach(IntFunction<ObjIntConsumer<int[]>> actionOfThread) {
        team.parallel(thread -> {
            ObjIntConsumer<int[]> action = actionOfThread.apply(thread);
            Determinants all = new Determinants(orbitals, electrons);
            int dealt = 0;
            while (all.advance()) {
                if (isInSector(psi, all.occupied()) && dealt++ % team.workers() == team.worker(thread)) {
                    action.accept(all.occupied(), index(all.occupied()));
                }
            }
        });
    }

    private int index(int[] n) {
        int up = 0;
        int down = 0;
        for (int e = 0; e < electrons.up(); e++) {
            up += choose[n[e]][e + 1];
        }
        for (int e = 0; e < electrons.down(); e++) {
            down += choose[n[electrons.up() + e] - orbitals][e + 1];
        }
        return up * choose[orbitals][electrons.down()] + down;
    }

    private static boolean isInSector(Wavefunction psi, int[] n) {
        long parities = 0;
        for (int p : n) {
            parities ^= psi.sector().parities(p);
        }
        return parities == psi.sector().target();
    }
}
