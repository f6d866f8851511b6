package org.sjmf.montecarlo.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.montecarlo.sampling.Purpose;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Bins;

/**
 * The overlap and the one-body transition matrices of two normalised states, from samples of both. Those of the bra give
 * x &lt;bra|O|ket&gt; and those of the ket give &lt;bra|O|ket&gt; / x, where x is the ratio of the norms, so the lengths
 * of the two sets give x even if the states are orthogonal or share no determinant. Every method is collective.
 */
public final class StatePair {
    public static final String OVERLAP = "overlap";

    /** 2 x M x M: &lt;bra| q+ p |ket&gt; at [spin, p, q], as in PySCF. */
    public static final String MATRICES = "trans_rdm1s";

    private final Team team;
    private final boolean exact;
    private final int orbitals;
    private final List<Side> sides;
    private Bins bins = new Bins(1);

    private record Side(Ensemble chains, List<MixedEstimator> estimators) {}

    /** Call {@link #equilibrate} or {@link #restore} before drawing. */
    public StatePair(
            Wavefunction bra, Wavefunction ket, boolean matrices, Sampler sampler, Team team, RandomStreams streams) {
        this.team = team;
        exact = sampler.exhaustive();
        orbitals = bra.hamiltonian().orbitals();
        double scale = AmplitudeRatios.logScale(ket, streams.child("scale"))
                - AmplitudeRatios.logScale(bra, streams.child("scale"));
        sides = List.of(
                new Side(new Ensemble(sampler, bra, team, streams.child("bra")), estimators(ket, scale, matrices)),
                new Side(new Ensemble(sampler, ket, team, streams.child("ket")), estimators(bra, -scale, matrices)));
    }

    private List<MixedEstimator> estimators(Wavefunction other, double logScale, boolean matrices) {
        return Stream.generate(() -> new MixedEstimator(other, logScale, matrices))
                .limit(team.threads())
                .toList();
    }

    public void equilibrate(long plannedSamples, DoubleSupplier secondsLeft) {
        sides.get(0).chains().equilibrate(plannedSamples, Purpose.OBSERVABLES, Time.share(secondsLeft, 0.5));
        sides.get(1).chains().equilibrate(plannedSamples, Purpose.OBSERVABLES, secondsLeft);
    }

    /** One round of each state's chains. Error bars need a few dozen; an exact sum needs one. */
    public void draw(long samplesPerWorker) {
        double[] both = sides.stream()
                .flatMapToDouble(side -> Arrays.stream(sums(side, samplesPerWorker)))
                .toArray();
        team.sum(both);
        bins.add(samplesPerWorker, new double[] {(double) samplesPerWorker}, new double[][] {both});
    }

    private static double[] sums(Side side, long samples) {
        side.chains()
                .draw(
                        samples,
                        (thread, walker, weight) ->
                                side.estimators().get(thread).add(walker, weight));
        return side.estimators().stream()
                .map(MixedEstimator::drain)
                .reduce((a, b) -> Vectors.plus(a, 1, b))
                .orElseThrow();
    }

    /** {@link #OVERLAP} and any {@link #MATRICES}, with their errors. */
    public Bins.Result result() {
        return exact ? bins.exact(this::arrays) : bins.jackknife(this::arrays);
    }

    private Bundle arrays(double[] means) {
        double[] fromBra = normalised(Arrays.copyOfRange(means, 0, means.length / 2));
        double[] fromKet = normalised(Arrays.copyOfRange(means, means.length / 2, means.length));
        double x = Math.sqrt(Matrices.norm(fromBra) / Matrices.norm(fromKet));
        // A side that saw nothing of the other state leaves the geometric mean of the two at zero.
        double braShare = x > 0 && Double.isFinite(x) ? 0.5 / x : 0;
        double ketShare = braShare > 0 ? 0.5 * x : 0;
        Bundle arrays = Bundle.EMPTY.with(
                OVERLAP, braShare * fromBra[MixedEstimator.RATIO] + ketShare * fromKet[MixedEstimator.RATIO]);
        double[] matrices = new double[fromBra.length - MixedEstimator.MATRICES];
        int m = orbitals;
        for (int k = 0; k < matrices.length; k++) {
            int transposed = k - k % (m * m) + k % m * m + k / m % m;
            matrices[k] = braShare * fromBra[MixedEstimator.MATRICES + transposed]
                    + ketShare * fromKet[MixedEstimator.MATRICES + k];
        }
        return matrices.length == 0 ? arrays : arrays.with(MATRICES, NdArray.real(matrices, 2, m, m));
    }

    private static double[] normalised(double[] sums) {
        double[] means = Vectors.times(1 / sums[MixedEstimator.WEIGHT], sums);
        means[MixedEstimator.WEIGHT] = 0;
        return means;
    }

    public Bundle save() {
        return Bundle.EMPTY
                .withAll("bra.", sides.get(0).chains().save())
                .withAll("ket.", sides.get(1).chains().save())
                .withAll("bins.", bins.save());
    }

    public void restore(Bundle saved) {
        sides.get(0).chains().restore(saved.under("bra."));
        sides.get(1).chains().restore(saved.under("ket."));
        bins = Bins.restore(saved.under("bins."));
    }
}
