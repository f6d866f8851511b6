package org.sjmf.hamiltonian.scf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.linalg.Matrices;

/**
 * The energy of the orbitals C exp(kappa) to second order in kappa. The variables are kappa[p, q], p &gt; q, for orbitals
 * of different occupation.
 */
final class OrbitalHessian {
    private final Determinant origin;
    private final Model model;
    private final int n;
    private final double[][][] fock;

    /** One for each channel, if each has a set of its own with both occupied and empty orbitals. Otherwise none. */
    private final List<ParticleHoleBlock> blocks;

    /** (set * n + p) * n + q for each variable. */
    private final int[] variables;

    /** An element of one channel's matrix of derivatives. */
    private interface Element {
        double at(int channel, int p, int q);
    }

    OrbitalHessian(Determinant origin) {
        this.origin = origin;
        model = origin.model();
        n = model.size();
        fock = origin.orbitalFock();
        boolean separate = model.sets() == model.channels()
                && IntStream.range(0, model.channels()).allMatch(c -> model.occupied(c) > 0 && model.occupied(c) < n);
        blocks = IntStream.range(0, separate ? model.channels() : 0)
                .mapToObj(c -> new ParticleHoleBlock(origin.orbitals(c), fock[c], model.occupied(c)))
                .toList();
        variables = IntStream.range(0, model.sets() * n * n)
                .filter(this::isVariable)
                .toArray();
    }

    Determinant origin() {
        return origin;
    }

    double[] gradient() {
        return collect((c, p, q) -> 2 * model.filling(c, p, q) * fock[c][p][q]);
    }

    /** The Hessian's diagonal without the two-body part. */
    double[] diagonal() {
        return collect((c, p, q) -> 2 * model.filling(c, p, q) * (fock[c][p][p] - fock[c][q][q]));
    }

    double[] hessianTimes(double[] step) {
        return blocks.isEmpty() ? generalProduct(step) : blockProduct(step);
    }

    private double[] blockProduct(double[] step) {
        double[][][] angles = new double[blocks.size()][][];
        double[][][] change = new double[blocks.size()][][];
        for (int c = 0, from = 0; c < blocks.size(); from += blocks.get(c++).size()) {
            angles[c] = blocks.get(c).angles(step, from);
            change[c] = blocks.get(c).densityChange(angles[c]);
        }
        double[][][] field = model.interaction(change);
        double[] image = new double[step.length];
        for (int c = 0, from = 0; c < blocks.size(); from += blocks.get(c++).size()) {
            blocks.get(c).writeImage(angles[c], field[c], image, from);
        }
        return image;
    }

    /** With the change of density d = [kappa, n], H kappa is (2 G(d) + [F, kappa]) (n_q - n_p) - [d, F]. */
    private double[] generalProduct(double[] step) {
        double[][][] kappa = generators(step);
        double[][][] change = new double[model.channels()][][];
        double[][][] changeFock = new double[model.channels()][][];
        double[][][] kappaFock = new double[model.channels()][][];
        for (int c = 0; c < model.channels(); c++) {
            double[][] d = Matrices.copy(kappa[model.setOf(c)]);
            for (int p = 0; p < n; p++) {
                for (int q = 0; q < n; q++) {
                    d[p][q] *= model.filling(c, p, q);
                }
            }
            changeFock[c] = Matrices.multiply(d, fock[c]);
            kappaFock[c] = Matrices.multiply(kappa[model.setOf(c)], fock[c]);
            change[c] = Matrices.transform(Matrices.transpose(origin.orbitals(model.setOf(c))), d);
        }
        double[][][] field = model.interaction(change);
        Arrays.setAll(field, c -> Matrices.transform(origin.orbitals(model.setOf(c)), field[c]));
        return collect(
                (c, p, q) -> model.filling(c, p, q) * (2 * field[c][p][q] - kappaFock[c][p][q] - kappaFock[c][q][p])
                        - (changeFock[c][p][q] - changeFock[c][q][p]));
    }

    Determinant moved(double[] step) {
        return origin.rotated(generators(step));
    }

    private boolean isVariable(int index) {
        int set = index / (n * n);
        int last = set + model.channels() - model.sets();
        return model.filling(set, index / n % n, index % n) + model.filling(last, index / n % n, index % n) > 0;
    }

    private double[][][] generators(double[] step) {
        double[][][] kappa = new double[model.sets()][n][n];
        for (int k = 0; k < variables.length; k++) {
            int index = variables[k];
            kappa[index / (n * n)][index / n % n][index % n] = step[k];
            kappa[index / (n * n)][index % n][index / n % n] = -step[k];
        }
        return kappa;
    }

    /** For each variable, the sum over the channels of its set. */
    private double[] collect(Element element) {
        double[] sums = new double[variables.length];
        for (int k = 0; k < variables.length; k++) {
            int index = variables[k];
            for (int c = index / (n * n); c < model.channels(); c += model.sets()) {
                sums[k] += element.at(c, index / n % n, index % n);
            }
        }
        return sums;
    }
}
