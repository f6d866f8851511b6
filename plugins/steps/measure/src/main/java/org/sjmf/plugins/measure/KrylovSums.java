package org.sjmf.plugins.measure;

import static org.sjmf.plugins.measure.KrylovTerms.COUNT;
import static org.sjmf.plugins.measure.KrylovTerms.NEAR;

import java.util.Arrays;
import org.sjmf.linalg.Matrices;

/**
 * The overlaps of the {@link KrylovTerms} and their matrix of H, summed over samples, and the lowest state among the terms.
 *
 * @param values the terms times the terms, times the exact images, and times the random ones
 */
record KrylovSums(double[] values) {
    private static final int OVERLAP = 0;
    private static final int EXACT = 1;
    private static final int RANDOM = 2;

    /**
     * Coefficients of a state's two parts. H is known exactly on the near one, and at random on the far one, which is
     * orthogonal to all near terms and so as small as it can be.
     */
    record State(double[] near, double[] far) {}

    KrylovSums() {
        this(new double[3 * COUNT * COUNT]);
    }

    void add(KrylovWalker.Sample sample, double weight) {
        KrylovTerms terms = sample.terms();
        int at = 0;
        for (double[] right : new double[][] {terms.values(), terms.images(), sample.randomImages()}) {
            for (double left : terms.values()) {
                for (double value : right) {
                    values[at++] += weight * left * value;
                }
            }
        }
    }

    KrylovSums without(KrylovSums part) {
        double[] rest = values.clone();
        Matrices.add(rest, -1, part.values);
        return new KrylovSums(rest);
    }

    /** The state's squared norm on these samples. */
    double norm(State state) {
        double[] whole = state.near().clone();
        Matrices.add(whole, 1, state.far());
        return form(whole, OVERLAP, whole);
    }

    /** Its energy times that. */
    double energy(State state) {
        return form(state.near(), EXACT, state.near())
                + 2 * form(state.far(), EXACT, state.near())
                + form(state.far(), RANDOM, state.far());
    }

    State lowest() {
        double[][] overlap = matrix(OVERLAP);
        double[][] basis = Matrices.gramSchmidt(overlap);
        int near = (int) Arrays.stream(basis)
                .filter(row -> Arrays.stream(row, NEAR, COUNT).allMatch(x -> x == 0))
                .count();
        double[] lowest = Matrices.eigen(hamiltonian(basis, near)).vectors()[0];
        State state = new State(new double[COUNT], new double[COUNT]);
        for (int k = 0; k < basis.length; k++) {
            Matrices.add(k < near ? state.near() : state.far(), lowest[k] * Math.sqrt(overlap[0][0]), basis[k]);
        }
        return state;
    }

    /** H acts on the earlier of two directions, which gives the less noisy estimate. */
    private double[][] hamiltonian(double[][] basis, int near) {
        double[][] columns = Matrices.transpose(basis);
        double[][] exact = Matrices.multiply(Matrices.multiply(basis, matrix(EXACT)), columns);
        double[][] random = Matrices.multiply(Matrices.multiply(basis, matrix(RANDOM)), columns);
        double[][] h = new double[basis.length][basis.length];
        for (int k = 0; k < h.length; k++) {
            for (int l = 0; l <= k; l++) {
                h[k][l] = l < near ? exact[k][l] : random[k][l];
                h[l][k] = h[k][l];
            }
        }
        return h;
    }

    private double form(double[] left, int which, double[] right) {
        return Matrices.dot(Matrices.multiply(new double[][] {left}, matrix(which))[0], right);
    }

    private double[][] matrix(int which) {
        return Matrices.fromFlat(Arrays.copyOfRange(values, which * COUNT * COUNT, (which + 1) * COUNT * COUNT), COUNT);
    }
}
