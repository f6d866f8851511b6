package org.sjmf.plugins.gfmc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.state.HoppingWalker;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Rounds;

/** The trial state (1 - time (H - energy)) psi. Any time gives an upper bound, so a rough one serves. */
record LanczosGuide(double time, double energy) {
    /** The gain is stationary in the time, which these fix to a few per cent. */
    private static final int SAMPLES = 1000;

    /** Below this variance psi is an eigenstate, and H psi points wherever rounding sends it. */
    private static final double LEAST_VARIANCE = 1e-18;

    /** Collective: the guide of the lowest variational energy. */
    static LanczosGuide fit(Ensemble ensemble, Team team, DoubleSupplier secondsLeft) {
        // Each row holds a weight, H psi and H^2 psi.
        List<List<double[]>> drawn = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(team.threads())
                .toList();
        long each = SAMPLES / team.workers() + 1L;
        Rounds.draw(
                each,
                each,
                secondsLeft,
                length -> ensemble.draw(length, (thread, walker, weight) -> {
                    Hops hops = ((HoppingWalker) walker).hops();
                    double twice = walker.diagonalEnergy() * hops.energy();
                    for (int hop = 0; hop < hops.count(); hop++) {
                        twice += hops.element(hop) * hops.image(hop);
                    }
                    drawn.get(thread).add(new double[] {weight, hops.energy(), twice});
                }));
        List<double[]> rows = drawn.stream().flatMap(List::stream).toList();
        double energy = mean(rows, team, row -> row[1]);
        double variance = mean(rows, team, row -> Math.pow(row[1] - energy, 2));
        if (!(variance > LEAST_VARIANCE)) {
            return new LanczosGuide(0, energy);
        }
        // H - energy between psi and (H - energy) psi / sigma is [[0, sigma], [sigma, excitation]].
        double excitation =
                mean(rows, team, row -> (row[1] - energy) * (row[2] - energy * (2 * row[1] - energy))) / variance;
        return new LanczosGuide(2 / (Math.abs(excitation) + Math.sqrt(excitation * excitation + 4 * variance)), energy);
    }

    private static double mean(List<double[]> rows, Team team, ToDoubleFunction<double[]> value) {
        double[] sums = new double[2];
        for (double[] row : rows) {
            sums[0] += row[0];
            sums[1] += row[0] * value.applyAsDouble(row);
        }
        team.sum(sums);
        return sums[1] / sums[0];
    }

    /** Its amplitude where psi and H psi have these. */
    double amplitude(double psi, double image) {
        return psi - time * (image - energy * psi);
    }

    /** The same state as a multiple of (1 + a H) psi. */
    double coefficient() {
        return -time / (1 + time * energy);
    }

    Bundle save() {
        return Bundle.EMPTY.with("time", time).with("energy", energy);
    }

    /** Null for a run on psi itself. */
    static @Nullable LanczosGuide restore(Bundle saved) {
        return saved.has("time") ? new LanczosGuide(saved.real("time"), saved.real("energy")) : null;
    }
}
