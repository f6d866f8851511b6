package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.collective.PairClasses;
import org.sjmf.linalg.Matrices;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Bins;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/**
 * Measures the energy after a second Lanczos step on a lattice. Each bin of samples takes the lowest state that the other bins
 * find among the {@link KrylovTerms}, which shows how much the fit flatters itself. The chains hold the local energy of psi,
 * and tell whether the run is long enough.
 */
final class KrylovProbe implements Probe {
    /** The pairs of hops, twice, beside a plain sample. */
    private static final double COST = 8;

    private final Team team;
    private final RandomStreams streams;
    private final KrylovWalker[] walkers;
    private final KrylovSums[] fresh;

    private Bins bins = new Bins(1);
    private KrylovTerms.Origin origin = new KrylovTerms.Origin(0, 0);

    /** The samples of each worker in the rounds so far. */
    private long drawn;

    KrylovProbe(StepContext context, double epsilon) {
        team = context.team();
        streams = context.random().child("lanczos");
        Wavefunction psi = context.wavefunction().orElseThrow();
        walkers = new KrylovWalker[team.threads()];
        fresh = new KrylovSums[team.threads()];
        PairClasses classes = new PairClasses(psi.hamiltonian());
        team.parallel(thread -> walkers[thread] = new KrylovWalker(psi.walker(epsilon), classes));
    }

    /** Bins are made of whole rounds, so a round must be a small part of the run. */
    @Override
    public long longestRound(long samplesPerWorker) {
        return samplesPerWorker / 64;
    }

    @Override
    public double cost() {
        return COST;
    }

    @Override
    public void calibrate(Ensemble ensemble) {
        double[] first = new double[2];
        ensemble.draw(1, (thread, walker, weight) -> {
            if (team.worker(thread) == 0) {
                first[0] = walker.localEnergy();
                first[1] = walker.diagonalEnergy();
            }
        });
        team.sum(first);
        origin = new KrylovTerms.Origin(first[0], first[1]);
    }

    @Override
    public Ensemble.Sink beginRound(Chains energies) {
        RandomStreams roundStreams = streams.child(drawn);
        RandomGenerator[] random = new RandomGenerator[team.threads()];
        Arrays.setAll(random, thread -> roundStreams.child(team.worker(thread)).generator());
        Arrays.setAll(fresh, thread -> new KrylovSums());
        return (thread, walker, weight) -> {
            energies.of(thread).add(walker.localEnergy(), weight);
            KrylovWalker.Sample sample = walkers[thread].sample(walker, origin, random[thread]);
            fresh[thread].add(sample, weight * sample.weight());
        };
    }

    @Override
    public void endRound(long samplesPerWorker) {
        double[] added = total(Arrays.asList(fresh)).values();
        team.sum(added);
        bins.add(samplesPerWorker, new double[] {added[0]}, new double[][] {added});
        drawn += samplesPerWorker;
    }

    @Override
    public Estimate estimate(Chains energies) {
        Estimate psi = energies.estimate();
        List<KrylovSums> parts = bins.sums().stream().map(KrylovSums::new).toList();
        if (parts.size() < 2) {
            return psi;
        }
        KrylovSums all = total(parts);
        List<KrylovSums.State> states =
                parts.stream().map(part -> all.without(part).lowest()).toList();
        double[] norms = new double[parts.size()];
        double[] sums = new double[parts.size()];
        Arrays.setAll(norms, k -> parts.get(k).norm(states.get(k)));
        Arrays.setAll(sums, k -> parts.get(k).energy(states.get(k)));
        double norm = Arrays.stream(norms).sum();
        double mean = Arrays.stream(sums).sum() / norm;
        Matrices.add(sums, -mean, norms);
        double noise = Matrices.norm(sums) / norm * Math.sqrt(parts.size() / (parts.size() - 1.0));
        // A fitted state lies as far above the best on new samples as it lies below it on its own.
        KrylovSums.State fitted = all.lowest();
        double misfit = (mean - all.energy(fitted) / all.norm(fitted)) / 2;
        Estimate own = new Estimate(
                origin.energy() + mean - misfit,
                Math.hypot(noise, misfit),
                psi.variance(),
                psi.samples(),
                psi.autocorrelationTime(),
                psi.longEnough());
        double scatter = energies.disagreement(psi.mean());
        return scatter > 0 ? own.doubted(scatter) : own;
    }

    private static KrylovSums total(List<KrylovSums> parts) {
        KrylovSums all = new KrylovSums();
        parts.forEach(part -> Matrices.add(all.values(), 1, part.values()));
        return all;
    }

    @Override
    public Bundle save() {
        return Bundle.EMPTY
                .withAll("bins.", bins.save())
                .with("drawn", drawn)
                .with("energy", origin.energy())
                .with("diagonal", origin.diagonal());
    }

    @Override
    public void restore(Bundle saved) {
        bins = Bins.restore(saved.under("bins."));
        drawn = saved.integer("drawn");
        origin = new KrylovTerms.Origin(saved.real("energy"), saved.real("diagonal"));
    }
}
