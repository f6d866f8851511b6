package org.sjmf.plugins.nevpt2;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.kernel.Kernels;
import org.sjmf.montecarlo.estimation.DefaultSampler;
import org.sjmf.montecarlo.estimation.Mobility;
import org.sjmf.montecarlo.sampling.Determinants;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.platform.machine.Memory;

/** Sums the local moments over determinants on all workers, and writes one file for each bin. */
final class MomentBins {
    /** The moments cost far more than a step of the chain, so only one sample in so many is measured. */
    private static final int STRIDE = 4;

    private final StepContext context;
    private final Team team;
    private final Wavefunction psi;
    private final OuterIntegrals integrals;
    private final Neighbourhood[] neighbourhoods;
    private final LocalMoments[] moments;

    MomentBins(StepContext context, OuterIntegrals integrals) {
        this.context = context;
        this.integrals = integrals;
        team = context.team();
        psi = context.wavefunction().orElseThrow();
        Memory.require((team.threads() + 2) * LocalMoments.bytes(integrals.orbitals()), "the moments of NEVPT2");
        neighbourhoods = new Neighbourhood[team.threads()];
        moments = new LocalMoments[team.threads()];
        Arrays.setAll(neighbourhoods, thread -> new Neighbourhood(psi));
        Arrays.setAll(moments, thread -> new LocalMoments(integrals));
    }

    /** Sums over every determinant, the zeros of psi included, and returns their number. */
    long sum(Sampler exact) {
        // It refuses a space that is too large.
        exact.prepare(psi.hamiltonian(), psi.sector());
        double[] largest = new double[team.workers()];
        team.parallel(thread -> {
            Walker walker = psi.walker(0);
            int worker = team.worker(thread);
            largest[worker] = -Double.MAX_VALUE;
            forShare(worker, occupied -> {
                if (walker.reset(occupied)) {
                    largest[worker] = Math.max(largest[worker], walker.logAmplitude());
                }
            });
        });
        team.sum(largest);
        double logUnit = Arrays.stream(largest).max().orElseThrow();
        team.parallel(thread -> forShare(team.worker(thread), occupied -> {
            neighbourhoods[thread].visit(occupied, logUnit);
            moments[thread].add(neighbourhoods[thread], 1);
        }));
        write(0);
        return Math.round(DefaultSampler.determinants(psi.hamiltonian()));
    }

    /** Draws bins one after the other from the same chains, and returns the number of samples. */
    long sample(Sampler sampler, long samples, int bins) {
        long each = (samples - 1) / ((long) bins * team.workers()) + 1;
        Kicks kicks = new Kicks(psi.hamiltonian().orbitals(), psi.hamiltonian().electrons());
        Ensemble ensemble = new Ensemble(sampler, psi, team, context.random().child("chains"));
        ensemble.equilibrate(STRIDE * samples);
        Mobility mobility = new Mobility(team);
        RandomGenerator[] randoms = new RandomGenerator[team.threads()];
        Arrays.setAll(
                randoms, thread -> context.random().child(team.worker(thread)).generator());
        long[] seen = new long[team.threads()];
        for (int bin = 0; bin < bins; bin++) {
            ensemble.draw(STRIDE * each, mobility.watching((thread, walker, weight) -> {
                if (++seen[thread] % STRIDE == 0) {
                    Neighbourhood around = neighbourhoods[thread];
                    around.visit(kicks.from(walker, randoms[thread]), walker.logAmplitude());
                    moments[thread].add(around, weight / kicks.density(around));
                }
            }));
            write(bin);
            context.progress((bin + 1.0) / bins, Double.NaN, Double.NaN);
            // There is nothing to continue from, but a run that was told to stop does so here.
            context.checkpoint(() -> Bundle.EMPTY);
        }
        if (mobility.stuck()) {
            Mobility.reportStuck(context);
        }
        return each * bins * team.workers();
    }

    private void forShare(int worker, Consumer<int[]> action) {
        Determinants determinants =
                new Determinants(psi.hamiltonian().orbitals(), psi.hamiltonian().electrons());
        for (long index = 0; determinants.advance(); index++) {
            if (index % team.workers() == worker) {
                action.accept(determinants.occupied());
            }
        }
    }

    /** Writes what all workers have summed, and clears it. */
    private void write(int bin) {
        int orbitals = integrals.orbitals();
        int virtual = integrals.virtual().outer();
        int core = integrals.core().outer();
        int square = orbitals * orbitals;
        context.write(
                "moments-" + bin + ".npz",
                Bundle.EMPTY
                        .with("products", NdArray.real(take(LocalMoments::products), 1 + square, 1 + 3 * square))
                        .with("removal", NdArray.real(take(LocalMoments::removal), 2, virtual, virtual))
                        .with("addition", NdArray.real(take(LocalMoments::addition), 2, core, core)));
    }

    private double[] take(Function<LocalMoments, double[]> sums) {
        double[] total = new double[sums.apply(moments[0]).length];
        for (LocalMoments own : moments) {
            Kernels.BEST.addScaled(1, sums.apply(own), total, 0);
            Arrays.fill(sums.apply(own), 0);
        }
        team.sum(total);
        return total;
    }
}
