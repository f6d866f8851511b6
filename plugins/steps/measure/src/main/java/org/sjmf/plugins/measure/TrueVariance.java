package org.sjmf.plugins.measure;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.estimation.DefaultSampler;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Chains;
import org.sjmf.statistics.Estimate;

/** &lt;H^2&gt; - &lt;H&gt;^2. The variance of the local energy lacks (H psi)^2 wherever psi is zero. */
final class TrueVariance {
    private static final double MOST_DETERMINANTS = 2e6;

    /** The search for nodes takes one sample for so many of the run. */
    private static final int THINNING = 2048;

    private static final int FEWEST_SAMPLES = 64;
    private static final int MOST_SAMPLES = 4096;
    private static final double AMPLITUDES_PER_SAMPLE = 128;

    /** A smaller part of the variance, or of the elements of H, is not worth a warning. */
    private static final double NOTABLE_VARIANCE = 1e-3;

    private static final double NOTABLE_ELEMENTS = 0.05;
    private static final double ROUNDING = 1e-12;
    private static final String LOWER_BOUND = "psi is zero on determinants that H reaches, too many to visit, so"
            + " 'variance' is only a lower bound; the energy and the observables are not affected. Use those, but do not extrapolate with this variance";

    private TrueVariance() {}

    /** Collective: the variance, given that of the local energy. It moves the chains on. */
    static double of(StepContext context, Sampler sampler, Ensemble ensemble, Estimate energy, double local) {
        Wavefunction psi = context.wavefunction().orElseThrow();
        if (!sampler.exhaustive()) {
            return local + atNodes(context, sampler.epsilon(), ensemble, energy, local);
        }
        if (energy.samples() == DenseState.sectorSize(psi)) {
            return local;
        }
        if (DefaultSampler.determinants(psi.hamiltonian()) > MOST_DETERMINANTS) {
            context.warn(LOWER_BOUND);
            return local;
        }
        return new DenseState(psi.hamiltonian(), ensemble, context.team()).variance();
    }

    private static double atNodes(
            StepContext context, double epsilon, Ensemble ensemble, Estimate energy, double local) {
        Team team = context.team();
        Wavefunction psi = context.wavefunction().orElseThrow();
        Supplier<SlaterCondon> hamiltonian = Nodes.lazyHamiltonian(psi, epsilon);
        Nodes[] nodes = new Nodes[team.threads()];
        RandomGenerator[] random = new RandomGenerator[team.threads()];
        team.parallel(thread -> {
            nodes[thread] = new Nodes(psi, epsilon, hamiltonian, AMPLITUDES_PER_SAMPLE);
            random[thread] =
                    context.random().child("nodes").child(team.worker(thread)).generator();
        });
        Chains squares = new Chains(team);
        Chains fractions = new Chains(team);
        double[] picked = new double[team.workers()];
        long samples = Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, energy.samples() / THINNING));
        ensemble.draw(samples / team.workers() + 1, (thread, walker, weight) -> {
            nodes[thread].begin(walker);
            walker.forEachConnection(nodes[thread]::offer);
            double square = 0;
            for (Nodes.Node node : nodes[thread].pick(energy.mean(), random[thread])) {
                square += node.share() / node.chance() * node.once() * node.once();
                picked[team.worker(thread)]++;
            }
            squares.of(thread).add(square, weight);
            fractions.of(thread).add(nodes[thread].fraction(), weight);
        });
        team.sum(picked);
        Estimate added = squares.combined().estimate();
        double fraction = fractions.combined().mean();
        if (added.mean() > ROUNDING + NOTABLE_VARIANCE * local) {
            context.warn(String.format(
                    Locale.ROOT,
                    "psi is zero on determinants where H psi is not; 'variance' includes a rough estimate of their"
                            + " part, %.3g +- %.2g. The energy is not affected; for an exact variance, use 'sampler: exact'",
                    added.mean(),
                    added.error()));
        } else if (fraction > NOTABLE_ELEMENTS && Arrays.stream(picked).sum() == 0) {
            context.warn(LOWER_BOUND);
        }
        return added.mean();
    }
}
