package org.sjmf.plugins.sr;

import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_METRIC_WEIGHT;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_SAMPLES;
import static org.sjmf.plugins.sr.SrTuning.COLLECTIVE_STEPS;
import static org.sjmf.plugins.sr.SrTuning.FIRST_COLLECTIVE_STEPS;
import static org.sjmf.plugins.sr.SrTuning.LARGE;
import static org.sjmf.plugins.sr.SrTuning.SAMPLES_FOR_ALL;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.wavefunction.CollectiveModes;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.UnusableSamples;

/**
 * The first steps of a large new state, which move in its {@link CollectiveModes} alone. They are damped so little that
 * noise takes any of them off a saddle point, where among all the parameters it would take very long. The phase ends
 * on the mean of its later steps (Polyak and Juditsky, SIAM J. Control Optim. 30, 838).
 *
 * @param pool the gradients since the last step
 * @param metric the running mean of X'X among the modes, or empty
 * @param mean the running mean of the parameters, or empty
 */
record CollectivePhase(Pool pool, double[] metric, double[] mean) {
    private static final double[] NONE = {};

    /** A step's direction, and the phase after it. */
    record Fit(double[] direction, CollectivePhase phase) {}

    /** Its number of steps: none unless the state is large and new. */
    static int steps(Iteration iteration) {
        Wavefunction psi = iteration.wavefunction();
        boolean large = psi.parameterCount() > Math.max(LARGE, SAMPLES_FOR_ALL * iteration.samples());
        return large && !iteration.exact() && psi.collectiveModes().areNew() ? COLLECTIVE_STEPS : 0;
    }

    static CollectivePhase of(Bundle saved) {
        return saved.has("metric")
                ? new CollectivePhase(
                        Pool.of(saved),
                        saved.get("metric").real(),
                        saved.get("mean").real())
                : new CollectivePhase(Pool.EMPTY, NONE, NONE);
    }

    Bundle save() {
        return pool.save().with("metric", metric).with("mean", mean);
    }

    CollectivePhase plus(double[] gradient) {
        return new CollectivePhase(pool.plus(gradient), metric, mean);
    }

    /** Whether it holds enough batches for a step, when so many steps are left. */
    boolean isFull(long left, double sampleRatio) {
        double later = COLLECTIVE_STEPS - FIRST_COLLECTIVE_STEPS;
        return left > later || pool.batches() >= Math.round(COLLECTIVE_SAMPLES / sampleRatio / later);
    }

    /** Collective: the x among the modes that solves (X'X + shift) x = X'e, for the mean of the pooled X'e. */
    Fit fit(CollectiveModes modes, Jacobian jacobian, double shift) {
        int count = modes.count();
        List<double[]> vectors =
                IntStream.range(0, count).mapToObj(k -> unit(modes.mode(k))).toList();
        double[] followed = gram(jacobian, vectors);
        if (metric.length > 0) {
            followed = Vectors.plus(metric, COLLECTIVE_METRIC_WEIGHT, Vectors.plus(followed, -1, metric));
        }
        DMatrixRMaj shifted = DMatrixRMaj.wrap(count, count, followed.clone());
        DMatrixRMaj solution = new DMatrixRMaj(count, 1);
        for (int k = 0; k < count; k++) {
            shifted.add(k, k, shift);
            solution.set(k, Vectors.dot(vectors.get(k), pool.sum()) / pool.batches());
        }
        if (!CommonOps_DDRM.solveSPD(shifted, solution.copy(), solution)) {
            throw UnusableSamples.notFinite();
        }
        double[] direction = new double[pool.sum().length];
        for (int k = 0; k < count; k++) {
            direction = Vectors.plus(direction, solution.get(k), vectors.get(k));
        }
        return new Fit(direction, new CollectivePhase(Pool.EMPTY, followed, mean));
    }

    /** Takes the parameters after a step into the mean. Their weights grow in proportion to the later steps so far. */
    CollectivePhase visit(double[] parameters, long left) {
        long later = COLLECTIVE_STEPS - FIRST_COLLECTIVE_STEPS - left;
        boolean anew = later <= 1 || mean.length == 0;
        return new CollectivePhase(
                pool,
                metric,
                anew ? parameters : Vectors.plus(mean, 2.0 / (later + 1), Vectors.plus(parameters, -1, mean)));
    }

    private static double[] unit(double[] vector) {
        return Vectors.times(1 / Math.max(Math.sqrt(Vectors.dot(vector, vector)), Double.MIN_NORMAL), vector);
    }

    private static double[] gram(Jacobian jacobian, List<double[]> vectors) {
        List<double[]> changes = jacobian.times(vectors);
        int count = changes.size();
        double[] gram = new double[count * count];
        for (int k = 0; k < count; k++) {
            for (int l = 0; l <= k; l++) {
                gram[k * count + l] = Vectors.dot(changes.get(k), changes.get(l));
                gram[l * count + k] = gram[k * count + l];
            }
        }
        jacobian.team().sum(gram);
        return gram;
    }
}
