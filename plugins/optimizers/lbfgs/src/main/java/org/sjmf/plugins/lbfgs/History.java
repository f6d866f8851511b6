package org.sjmf.plugins.lbfgs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sjmf.api.Bundle;
import org.sjmf.linalg.Vectors;

/** The last steps s, and the changes y of the gradient over them. */
final class History {
    private record Pair(double[] s, double[] y) {}

    private static final double LEAST_COSINE = 1e-10;

    private final List<Pair> pairs = new ArrayList<>();

    History(Bundle saved) {
        for (int k = 0; saved.has("s" + k); k++) {
            pairs.add(new Pair(saved.get("s" + k).real(), saved.get("y" + k).real()));
        }
    }

    Bundle save() {
        Bundle saved = Bundle.EMPTY;
        for (int k = 0; k < pairs.size(); k++) {
            saved = saved.with("s" + k, pairs.get(k).s())
                    .with("y" + k, pairs.get(k).y());
        }
        return saved;
    }

    /** Adds a pair, unless its curvature is not positive, which would let the next direction point uphill. */
    boolean add(double[] s, double[] y, int limit) {
        if (!(Vectors.dot(s, y) > LEAST_COSINE * Math.sqrt(Vectors.dot(s, s) * Vectors.dot(y, y)))) {
            return false;
        }
        pairs.add(new Pair(s, y));
        if (pairs.size() > limit) {
            pairs.remove(0);
        }
        return true;
    }

    /** The inverse Hessian times a gradient, by the two-loop recursion, from a multiple of the preconditioner. */
    double[] newtonStep(double[] gradient, UnaryOperator<double[]> preconditioner) {
        if (pairs.isEmpty()) {
            return preconditioner.apply(gradient);
        }
        double[] q = gradient;
        double[] alphas = new double[pairs.size()];
        for (int k = pairs.size() - 1; k >= 0; k--) {
            Pair pair = pairs.get(k);
            alphas[k] = Vectors.dot(pair.s(), q) / Vectors.dot(pair.s(), pair.y());
            q = Vectors.plus(q, -alphas[k], pair.y());
        }
        Pair newest = pairs.get(pairs.size() - 1);
        double scale = Vectors.dot(newest.s(), newest.y()) / Vectors.dot(newest.y(), preconditioner.apply(newest.y()));
        q = Vectors.times(scale, preconditioner.apply(q));
        for (int k = 0; k < pairs.size(); k++) {
            Pair pair = pairs.get(k);
            q = Vectors.plus(q, alphas[k] - Vectors.dot(pair.y(), q) / Vectors.dot(pair.s(), pair.y()), pair.s());
        }
        return q;
    }
}
