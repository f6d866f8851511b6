package org.sjmf.montecarlo.optimization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.OuterProducts;
import org.sjmf.linalg.Vectors;
import org.sjmf.linalg.dense.FloatKernels;
import org.sjmf.linalg.dense.Gram;

/**
 * A run of parameters whose derivatives are a sum of a few {@link OuterProducts}. The scalar product of two outer
 * products is that of their left factors times that of their right ones, so no entry is ever formed.
 */
final class ProductBlock {
    private final int offset;
    private final Sparsity lefts;
    private final Sparsity rights;
    private final int terms;
    private final Team team;
    private @Nullable RowGram leftGram;
    private @Nullable RowGram rightGram;

    /** For so many products in each sample. */
    ProductBlock(int offset, int left, int right, int terms, Team team) {
        this.offset = offset;
        this.terms = terms;
        this.team = team;
        lefts = Sparsity.dense(left);
        rights = Sparsity.dense(right);
    }

    /** The multiplications for one scalar product of two samples, over those that their entries would take. */
    double relativeCost() {
        return (double) terms
                * terms
                * (lefts.parameters() + rights.parameters())
                / lefts.parameters()
                / rights.parameters();
    }

    int size() {
        return lefts.parameters() * rights.parameters();
    }

    /** The memory for one sample. */
    double bytes() {
        return 4.0 * Float.BYTES * terms * (lefts.parameters() + rights.parameters());
    }

    double bytesOfGrams(long samples) {
        return 2 * Gram.bytes(team, terms * samples);
    }

    /** Collective: adds the block's part to the scalar products of all ranks' samples. */
    void addGram(List<Factors> samples, float[][] lower) {
        if (leftGram == null || rightGram == null) {
            leftGram = new RowGram(team, lefts, terms * lower.length);
            rightGram = new RowGram(team, rights, terms * lower.length);
        }
        float[][] left = leftGram.compute(samples.stream()
                .flatMap(sample -> sample.rows(sample.left, lefts))
                .toList());
        float[][] right = rightGram.compute(samples.stream()
                .flatMap(sample -> sample.rows(sample.right, rights))
                .toList());
        team.parallel(thread -> {
            for (int n = thread; n < lower.length; n += team.threads()) {
                for (int s = n * terms; s < (n + 1) * terms; s++) {
                    for (int t = 0; t <= s; t++) {
                        // Two terms of one sample meet twice.
                        lower[n][t / terms] += (t >= n * terms && t < s ? 2 : 1) * left[s][t] * right[s][t];
                    }
                }
            }
        });
    }

    /** One sample's products, in single precision. Reusable. */
    final class Factors {
        private final float[][] left = new float[terms][lefts.parameters()];
        private final float[][] right = new float[terms][rights.parameters()];
        private int count;

        void clear() {
            Arrays.stream(right).forEach(factor -> Arrays.fill(factor, 0));
            count = 0;
        }

        /** Takes a product if it is one of this block, and there is room for it. */
        boolean add(int at, double factor, double[] first, double[] second) {
            if (at != offset
                    || count == terms
                    || first.length != lefts.parameters()
                    || second.length != rights.parameters()) {
                return false;
            }
            // Near a node the right factor is large and the weight small, so neither alone need fit in a float.
            for (int r = 0; r < second.length; r++) {
                right[count][r] = (float) (factor * second[r]);
            }
            left[count++] = Vectors.toFloat(first);
            return true;
        }

        void scale(float factor) {
            for (float[] values : left) {
                for (int l = 0; l < values.length; l++) {
                    values[l] *= factor;
                }
            }
        }

        double dot(float[] vector) {
            float[] sums = new float[FloatKernels.WIDTH];
            double total = 0;
            for (int term = 0; term < count; term++) {
                int width = right[term].length;
                for (int l = 0; l < left[term].length; l++) {
                    Arrays.fill(sums, 0);
                    FloatKernels.BEST.addProducts(right[term], 0, vector, offset + l * width, width, sums);
                    for (float sum : sums) {
                        total += left[term][l] * sum;
                    }
                }
            }
            return total;
        }

        /** vector += factor * this. */
        void addTo(float[] vector, float factor) {
            for (int term = 0; term < count; term++) {
                int width = right[term].length;
                for (int l = 0; l < left[term].length; l++) {
                    FloatKernels.BEST.addScaled(
                            factor * left[term][l], right[term], 0, vector, offset + l * width, width);
                }
            }
        }

        private Stream<JacobianRow> rows(float[][] factors, Sparsity groups) {
            return Arrays.stream(factors).map(values -> JacobianRow.over(groups, values));
        }
    }
}
