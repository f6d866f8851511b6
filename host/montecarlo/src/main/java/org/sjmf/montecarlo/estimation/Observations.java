package org.sjmf.montecarlo.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.platform.machine.Memory;
import org.sjmf.statistics.Bins;

/**
 * A step's observables. Threads add samples to sums of their own; after each round these go into bins that are the same
 * on every rank, so a checkpoint fits any number of workers.
 */
public final class Observations {
    /** Copies of the sums, besides the bins and the threads' own, that results, errors and text files take. */
    private static final int WORKING_COPIES = 40;

    /** Doubles between the threads' weights, to keep them in different cache lines. */
    private static final int SPACING = 16;

    private final List<? extends Observable> observables;
    private final Hamiltonian hamiltonian;
    private final Team team;
    private final Observable.Estimator[][] estimators;
    private final double[][][] sums;
    private final double[] weights;
    private final List<Bins> bins = new ArrayList<>();

    /** Even and odd workers are binned apart if their chains are {@code independent}. */
    public Observations(
            List<? extends Observable> observables, Hamiltonian hamiltonian, Team team, boolean independent) {
        requireMemory(observables, hamiltonian.orbitals(), team.threads(), observable -> observable.size(hamiltonian));
        this.observables = observables;
        this.hamiltonian = hamiltonian;
        this.team = team;
        estimators = new Observable.Estimator[team.threads()][observables.size()];
        sums = new double[team.threads()][observables.size()][];
        weights = new double[team.threads() * SPACING];
        team.parallel(thread -> {
            for (int k = 0; k < observables.size(); k++) {
                estimators[thread][k] = observables.get(k).estimator(hamiltonian);
                sums[thread][k] = new double[(int) observables.get(k).size(hamiltonian)];
            }
        });
        observables.forEach(observable -> bins.add(new Bins(independent && team.workers() > 1 ? 2 : 1)));
    }

    /** Throws an {@link InputException} with the size needed, unless the observables fit in the heap. */
    public static void requireMemory(List<? extends Observable> observables, int orbitals, int threads) {
        requireMemory(observables, orbitals, threads, observable -> observable.size(orbitals));
    }

    private static void requireMemory(
            List<? extends Observable> observables, int orbitals, int threads, ToLongFunction<Observable> sizes) {
        double bytes = 0;
        for (Observable observable : observables) {
            long size = sizes.applyAsLong(observable);
            bytes += (double) Double.BYTES * size * (Bins.capacity(size) + threads + WORKING_COPIES);
            String work = observable.name() + " of " + orbitals + " orbitals, with its error bars,";
            Memory.require(bytes, work);
            if (size > Integer.MAX_VALUE / 2) {
                throw new InputException(work + " has more elements than an array can hold; leave it out");
            }
        }
    }

    /** Adds a sample, on its own thread. */
    public void add(int thread, Walker walker, double weight) {
        weights[thread * SPACING] += weight;
        for (int k = 0; k < estimators[thread].length; k++) {
            estimators[thread][k].add(walker, weight, sums[thread][k]);
        }
    }

    /** Adds a sample, if all the observables are {@link Observable.Diagonal}. */
    public void add(int thread, int[] occupied, double weight) {
        weights[thread * SPACING] += weight;
        for (int k = 0; k < estimators[thread].length; k++) {
            ((Observable.DiagonalEstimator) estimators[thread][k]).add(occupied, weight, sums[thread][k]);
        }
    }

    /** Collective: bins what was added since the last call, which covers this length of each chain. */
    public void endRound(long length) {
        for (int k = 0; k < bins.size(); k++) {
            int groups = bins.get(k).groups();
            double[] groupWeights = new double[groups];
            double[][] groupSums = new double[groups][sums[0][k].length];
            for (int thread = 0; thread < team.threads(); thread++) {
                int group = team.worker(thread) % groups;
                groupWeights[group] += weights[thread * SPACING];
                double[] own = sums[thread][k];
                for (int at = 0; at < own.length; at++) {
                    groupSums[group][at] += own[at];
                }
                Arrays.fill(own, 0);
            }
            team.sum(groupWeights);
            Arrays.stream(groupSums).forEach(team::sum);
            bins.get(k).add(length, groupWeights, groupSums);
        }
        Arrays.fill(weights, 0);
    }

    /** Whether there is nothing to report: no observable, or no sample. */
    public boolean isEmpty() {
        return bins.stream().allMatch(Bins::isEmpty);
    }

    /** Each observable's arrays and errors. */
    public List<Bins.Result> results(boolean exact) {
        return IntStream.range(0, bins.size())
                .mapToObj(k -> exact
                        ? bins.get(k).exact(estimators[0][k]::arrays)
                        : bins.get(k).jackknife(estimators[0][k]::arrays))
                .toList();
    }

    /** Writes {@code observables.npz}, and whatever else each observable reports. */
    public void report(StepContext context, List<Bins.Result> results) {
        Bundle all = Bundle.EMPTY;
        for (int k = 0; k < results.size(); k++) {
            if (!results.get(k).settled()) {
                context.warn(observables.get(k).name() + " differs between chains or between parts of the run, so"
                        + " its error bars were widened and may still be too small; run longer");
            }
            estimators[0][k].report(results.get(k).arrays(), context);
            all = all.withAll("", results.get(k).arrays()).withAll("", estimators[0][k].constants());
        }
        context.write(
                "observables.npz", all.with(Hamiltonian.ROTATION, rotation()).with("format", 1));
    }

    /** The state between two rounds. */
    public Bundle save() {
        Bundle saved = Bundle.EMPTY;
        for (int k = 0; k < bins.size(); k++) {
            saved = saved.withAll(k + ".", bins.get(k).save());
        }
        return saved;
    }

    public void restore(Bundle saved) {
        for (int k = 0; k < bins.size(); k++) {
            bins.set(k, Bins.restore(saved.under(k + ".")));
        }
    }

    private NdArray rotation() {
        if (hamiltonian.annotations().has(Hamiltonian.ROTATION)) {
            return hamiltonian.annotations().get(Hamiltonian.ROTATION);
        }
        int orbitals = hamiltonian.orbitals();
        double[] identity = new double[orbitals * orbitals];
        for (int p = 0; p < orbitals; p++) {
            identity[p * orbitals + p] = 1;
        }
        return NdArray.real(identity, orbitals, orbitals);
    }
}
