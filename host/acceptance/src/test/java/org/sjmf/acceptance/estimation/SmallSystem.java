package org.sjmf.acceptance.estimation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.collective.PairClasses;
import org.sjmf.platform.files.Npz;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

/** A random Hamiltonian and state, as a workflow's first steps and as dense vectors that give the true answers. */
final class SmallSystem {
    final Hamiltonian hamiltonian;
    final BruteForce brute;
    final double[] psi;

    private final String type;
    private final Bundle arrays;

    /** The type is {@code ghf} or {@code pfaffian}. */
    SmallSystem(String type, int orbitals, int up, int down, long seed) {
        this(type, RandomSystems.hamiltonian(orbitals, up, down, seed), seed);
    }

    SmallSystem(String type, Hamiltonian hamiltonian, long seed) {
        this.type = type;
        this.hamiltonian = hamiltonian;
        Wavefunction state = "ghf".equals(type)
                ? RandomSystems.determinant(hamiltonian, seed)
                : RandomSystems.pfaffian(hamiltonian, seed);
        brute = new BruteForce(hamiltonian);
        psi = brute.vector(state);
        arrays = state.arrays();
    }

    /** A stored state, with its amplitudes. The type may go on with other options of the step. */
    SmallSystem(String type, Hamiltonian hamiltonian, Bundle arrays, double[] psi) {
        this.type = type;
        this.hamiltonian = hamiltonian;
        this.arrays = arrays;
        this.psi = psi;
        brute = new BruteForce(hamiltonian);
    }

    /** Writes the input files, and returns a workflow that loads them and goes on with these steps. */
    String workflow(Path folder, String... steps) {
        try {
            Files.writeString(Files.createDirectories(folder).resolve("FCIDUMP"), fcidump());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Npz.write(folder.resolve("psi.npz"), arrays);
        return "seed: 1\nsteps:\n- import: {file: FCIDUMP}\n- wavefunction: {type: " + type + ", load: psi.npz}\n- "
                + String.join("\n- ", steps) + "\n";
    }

    /** The spin-summed &lt;p+ r+ s q&gt;, row by row. */
    double[] rdm2() {
        int m = hamiltonian.orbitals();
        double[] rdm = new double[m * m * m * m];
        Arrays.setAll(
                rdm,
                at -> IntStream.range(0, 4)
                        .mapToDouble(spins -> {
                            int first = spins / 2 * m;
                            int second = spins % 2 * m;
                            int p = first + at / (m * m * m);
                            int q = first + at / (m * m) % m;
                            return brute.expectation(psi, p, second + at / m % m, second + at % m, q);
                        })
                        .sum());
        return rdm;
    }

    /** &lt;x_p x_q&gt; in a state, where x counts an up electron as {@code up} and a down one as {@code down}. */
    double[] correlation(double[] vector, double up, double down) {
        int m = hamiltonian.orbitals();
        double[] matrix = new double[m * m];
        for (int k = 0; k < vector.length; k++) {
            double probability = vector[k] * vector[k] / BruteForce.dot(vector, vector);
            for (int i : brute.occupied(k)) {
                for (int j : brute.occupied(k)) {
                    matrix[i % m * m + j % m] += probability * (i < m ? up : down) * (j < m ? up : down);
                }
            }
        }
        return matrix;
    }

    /** The best (1 + a H) psi: the lowest state in the plane of psi and H psi. */
    double[] lanczosState() {
        SimpleMatrix h = new SimpleMatrix(brute.matrix());
        SimpleMatrix first = new SimpleMatrix(psi).divide(Math.sqrt(BruteForce.dot(psi, psi)));
        SimpleMatrix rest = h.mult(first).minus(first.scale(brute.energy(psi)));
        SimpleMatrix basis = first.concatColumns(rest.divide(rest.normF()));
        return basis.mult(new SimpleMatrix(lowest(basis.transpose().mult(h).mult(basis))))
                .getDDRM()
                .getData();
    }

    /** The lowest energy among the terms of a second Lanczos step, each of which is zero where psi is. */
    double secondLanczosEnergy() {
        SimpleMatrix h = new SimpleMatrix(brute.matrix());
        SimpleMatrix d = h.diag().diag();
        SimpleMatrix c = h.mult(d).minus(d.mult(h));
        SimpleMatrix support =
                SimpleMatrix.diag(Arrays.stream(psi).map(x -> x == 0 ? 0 : 1).toArray());
        SimpleMatrix start = new SimpleMatrix(psi);
        SimpleMatrix hp = support.mult(h);
        SimpleMatrix cp = support.mult(c);
        SimpleMatrix terms = Stream.of(
                        hp, d, cp, d.mult(hp), d.mult(d), d.mult(cp), hp.mult(hp), hp.mult(cp), cp.mult(hp))
                .map(operator -> operator.mult(start))
                .reduce(start, SimpleMatrix::concatColumns);
        PairClasses classes = new PairClasses(hamiltonian);
        for (int kind = 2; kind < 18; kind++) {
            terms = terms.concatColumns(start.elementMult(new SimpleMatrix(pairCounts(classes, kind))));
        }
        var svd = terms.svd(true);
        SimpleMatrix basis = svd.getU().cols(0, svd.rank());
        return lowestEigenvalue(basis.transpose().mult(h).mult(basis));
    }

    private double[] pairCounts(PairClasses classes, int kind) {
        return brute.vector((int[] n) -> Arrays.stream(n)
                .mapToLong(p -> Arrays.stream(n)
                        .filter(q -> q < p && classes.ofSpinOrbitals(p, q) == kind)
                        .count())
                .sum());
    }

    /** The matrix of ten Haaf and others: elements of the wrong sign move to the diagonal. */
    SimpleMatrix fixedNodeHamiltonian() {
        return fixedNodeHamiltonian(psi);
    }

    SimpleMatrix fixedNodeHamiltonian(double[] psi) {
        double[][] h = brute.matrix();
        for (int n = 0; n < h.length; n++) {
            for (int m = 0; m < h.length; m++) {
                if (m != n && h[n][m] * psi[m] / psi[n] > 0) {
                    h[n][n] += h[n][m] * psi[m] / psi[n];
                    h[n][m] = 0;
                }
            }
        }
        return new SimpleMatrix(h);
    }

    /** The lowest eigenvector of a symmetric matrix, of norm one. */
    static double[] lowest(SimpleMatrix matrix) {
        var eigen = matrix.plus(matrix.transpose()).divide(2).eig();
        int best = 0;
        for (int k = 0; k < matrix.getNumRows(); k++) {
            best = eigen.getEigenvalue(k).real < eigen.getEigenvalue(best).real ? k : best;
        }
        SimpleMatrix vector = eigen.getEigenVector(best);
        return vector.divide(vector.normF()).getDDRM().getData();
    }

    static double lowestEigenvalue(SimpleMatrix matrix) {
        SimpleMatrix vector = new SimpleMatrix(lowest(matrix));
        return vector.dot(matrix.mult(vector));
    }

    private String fcidump() {
        Electrons electrons = hamiltonian.electrons();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "&FCI NORB=%d, NELEC=%d, MS2=%d &END\n",
                hamiltonian.orbitals(),
                electrons.total(),
                electrons.up() - electrons.down()));
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> text.append(line(value, p + 1, q + 1, r + 1, s + 1)));
        for (int p = 0; p < hamiltonian.orbitals(); p++) {
            for (int q = 0; q <= p; q++) {
                text.append(line(hamiltonian.oneBody(p, q), p + 1, q + 1, 0, 0));
            }
        }
        return text.append(line(hamiltonian.coreEnergy(), 0, 0, 0, 0)).toString();
    }

    private static String line(double value, int p, int q, int r, int s) {
        return value + " " + p + " " + q + " " + r + " " + s + "\n";
    }
}
