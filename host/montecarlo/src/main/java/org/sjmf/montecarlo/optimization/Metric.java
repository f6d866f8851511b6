package org.sjmf.montecarlo.optimization;

import org.sjmf.api.parallel.Team;
import org.sjmf.linalg.dense.Cholesky;
import org.sjmf.linalg.dense.Gram;
import org.sjmf.platform.machine.Memory;

/**
 * Solves with the shifted metric X'X + shift of a {@link Jacobian}: through X'X itself, through X X', or with no matrix,
 * whichever is cheapest. Every method is collective.
 */
public sealed interface Metric permits FactoredMetric, IterativeMetric {
    /** For one {@link #fit} of each batch. */
    static Metric of(Jacobian batch, Team team, long samples) {
        return of(batch, team, samples, 1);
    }

    /** The cheapest form for so many samples and fits in a batch. Throws an {@code InputException} if memory is short. */
    static Metric of(Jacobian batch, Team team, long samples, int fits) {
        SolveCost cost = new SolveCost(
                samples, batch.parameters(), batch.groups().density(), batch.products(), team.ranks(), team.threads());
        String work = "optimising " + batch.parameters() + " parameters with " + samples
                + " samples an iteration (fewer samples, or the optimizer amsgrad, take less)";
        if (cost.favoursIterating(fits)) {
            Memory.require(batch.bytes(samples), work);
            return new IterativeMetric(batch);
        }
        boolean bySample = cost.favoursSamples();
        long size = bySample ? samples : batch.parameters();
        // Exchanging the rows between ranks takes three more copies: sent, received and unpacked.
        int copies = bySample && team.ranks() > 1 ? 4 : 1;
        Memory.require(
                copies * batch.bytes(samples)
                        + batch.bytesOfProductGrams(samples)
                        + Gram.bytes(team, size)
                        + Cholesky.bytes(size),
                work);
        return bySample ? new MinSr(batch, team, (int) samples) : new ParameterMetric(batch, team);
    }

    /** Prepares to solve with the batch's current samples. */
    void factor(double shift);

    /** The x that minimises |X x - target|^2 + shift |x - prior|^2, for a sample vector {@code target}. */
    double[] fit(double[] target, double[] prior);
}
