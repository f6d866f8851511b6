package org.sjmf.engine.energy;

import static org.sjmf.engine.energy.Workspace.CHUNK;
import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.jastrow.JastrowField;
import org.sjmf.engine.table.BatchRatios;
import org.sjmf.engine.table.Occupation;
import org.sjmf.engine.table.Ratios;
import org.sjmf.linalg.kernel.BlockCode;

/** One walker's sums over the determinants that the screened Hamiltonian connects it to. */
public final class LocalEnergy {
    /** Spreads the occupations over the bits of a seed. */
    private static final long ODD_MULTIPLIER = 0x5851F42D4C957F2DL;

    /** A jump is sought by the kernel among pieces of so many blocks, and only within one of them excitation by excitation. */
    private static final int PIECE = 4;

    private final FoldedHamiltonian folded;
    private final ScreenedHamiltonian screened;
    private final Occupation occupation;
    private final Ratios reference;
    private final JastrowField jastrow;
    private final SingleExcitations.Fock fock;

    /** Stands for this walker in the thread's workspace, which must not keep the walker alive. */
    private final Object token = new Object();

    private long version;
    private @Nullable NoisyEnergy sampled;
    private long sampledSeed;
    private double energy = Double.NaN;
    private Walker.Rates rates = Walker.Rates.AMPLITUDE;
    private double totalRate;
    private double @Nullable [] factors;

    public LocalEnergy(FoldedHamiltonian folded, Occupation occupation, Ratios reference, JastrowField jastrow) {
        this.folded = folded;
        this.occupation = occupation;
        this.reference = reference;
        this.jastrow = jastrow;
        screened = folded.screened;
        fock = screened.singles.new Fock();
    }

    public void reset() {
        fock.reset();
        moved();
    }

    public void moved() {
        version++;
        sampled = null;
        energy = Double.NaN;
    }

    public void copyFrom(LocalEnergy other) {
        fock.copyFrom(other.fock);
        moved();
        energy = other.energy;
        rates = other.rates;
    }

    public boolean isKnown() {
        return !Double.isNaN(energy);
    }

    public double energy() {
        if (!isKnown()) {
            sum(screened.workspace.get(), false);
        }
        return energy;
    }

    public double diagonal() {
        fock.follow(occupation);
        return screened.coreEnergy + fock.diagonal(occupation);
    }

    /** The energy from a random few of the ratios, if they are dear and it is not known already. */
    public NoisyEnergy sampled(long seed) {
        if (isKnown() || !(reference instanceof BatchRatios batch) || !batch.hasEstimates()) {
            return new NoisyEnergy(energy(), 0);
        }
        if (sampled == null || sampledSeed != seed) {
            long key = seed;
            for (int p = 0; p < occupation.spinOrbitals(); p++) {
                key = key * ODD_MULTIPLIER + occupation.filled(p);
            }
            Workspace work = screened.workspace.get();
            listExcitations(work);
            if (work.singles + LANES * work.blocks <= ConnectionSample.FEW) {
                return new NoisyEnergy(energy(), 0);
            }
            NoisyEnergy rest = work.sample.sum(
                    batch.walker(), occupation, jastrow, folded.weights, work, new SplittableRandom(key).nextLong());
            sampled = new NoisyEnergy(diagonal() + rest.value(), rest.noise());
            sampledSeed = seed;
        }
        return sampled;
    }

    /** Only for a {@link HoppingModel}. */
    public Hops hops(boolean withCommutators) {
        Hops hops = screened.hops.get();
        hops.find(occupation, reference, jastrow, fock, diagonal(), withCommutators);
        return hops;
    }

    public double rate(Walker.Rates kind) {
        rates = kind;
        sum(screened.workspace.get(), true);
        return totalRate;
    }

    /** The excitation that a uniform number picks by the rates, as a {@link BlockCode}; a single has j = b. */
    public long pick(double uniform) {
        Workspace work = screened.workspace.get();
        if (!token.equals(work.owner) || work.version != version) {
            sum(work, true);
        }
        if (!(totalRate > 0)) {
            throw new IllegalStateException("no jump has a positive rate");
        }
        double rest = uniform * totalRate - work.singleRate;
        int picked = -1;
        for (int chunk = 0; chunk * CHUNK < work.blocks && rest >= 0; chunk++) {
            picked = work.chunkRates[chunk] > 0 ? chunk : picked;
            rest -= work.chunkRates[chunk];
        }
        return picked < 0
                ? pickSingle(work, uniform * totalRate)
                : pickInChunk(work, picked * CHUNK, rest + work.chunkRates[picked]);
    }

    public void forEachConnection(Walker.Connections visitor) {
        // Not the thread's own workspace: the visitor may ask another walker for its energy.
        Workspace work = screened.visiting.get();
        list(work);
        for (int n = 0; n < work.singles; n++) {
            visitor.visit(work.from[n], work.to[n], -1, -1, work.elements[n], work.singleRatios[n]);
        }
        double[] elements = screened.doubles.elements();
        for (int from = 0; from < work.blocks; from += CHUNK) {
            int count = fillRatios(work, from, CHUNK);
            for (int k = 0; k < count * LANES; k++) {
                int block = work.active[from + k / LANES];
                double element = elements[block * LANES + k % LANES];
                if (element == 0) {
                    continue;
                }
                long code = screened.doubles.excitation(block, k % LANES);
                int b = BlockCode.b(code);
                if (occupation.filled(b) == 0) {
                    int i = BlockCode.i(code);
                    int a = BlockCode.a(code);
                    int j = BlockCode.j(code);
                    visitor.visit(i, a, j, b, element, work.ratios[k] * folded.jastrow.pairFactor(i, a, j, b));
                }
            }
        }
    }

    private void sum(Workspace work, boolean withRates) {
        list(work);
        double sum = screened.coreEnergy + fock.diagonal(occupation);
        double rate = 0;
        for (int n = 0; n < work.singles; n++) {
            sum += work.elements[n] * work.singleRatios[n];
            rate += rateOf(work.elements[n], work.singleRatios[n]);
        }
        work.singleRate = rate;
        long[] codes = screened.doubles.codes();
        if (!withRates && work.blocks > 0) {
            sum += reference.sumBlocks(work.blockWork, codes, folded.weights, work.active, work.blocks, work.ratios);
        }
        for (int from = 0; from < work.blocks && withRates; from += CHUNK) {
            sum += sumBlocksAndRates(work, from, CHUNK);
            work.chunkRates[from / CHUNK] = work.ratios[0];
            rate += work.ratios[0];
        }
        energy = sum;
        totalRate = rate;
        work.owner = token;
        work.version = withRates ? version : -1;
    }

    /** The energy of up to so many blocks. It leaves their rate in {@code work.ratios[0]}. */
    private double sumBlocksAndRates(Workspace work, int from, int most) {
        int count = Math.min(most, work.blocks - from);
        double signed = reference.sumBlocksAndRates(
                work.blockWork,
                screened.doubles.codes(),
                folded.weights,
                rateWeights(),
                work.active,
                from,
                count,
                work.ratios);
        work.ratios[0] = rates == Walker.Rates.AMPLITUDE ? work.ratios[0] : (work.ratios[0] - signed) / 2;
        return signed;
    }

    private void listExcitations(Workspace work) {
        work.version = -1;
        fock.follow(occupation);
        work.singles = fock.list(screened.epsilon, work.from, work.to, work.elements);
        if (screened.doubles.size() > 0) {
            screened.doubles.active().list(occupation, work);
        }
    }

    private void list(Workspace work) {
        listExcitations(work);
        reference.singles(work.from, work.to, work.singles, work.singleRatios);
        jastrow.scale(work.from, work.to, work.singles, work.singleRatios);
        if (work.blocks > 0) {
            reference.prepareBlocks(jastrow.values(), work.blockWork);
        }
    }

    private int fillRatios(Workspace work, int from, int most) {
        int count = Math.min(most, work.blocks - from);
        DoubleExcitations doubles = screened.doubles;
        reference.blocks(work.blockWork, doubles.codes(), doubles.elements(), work.active, from, count, work.ratios);
        return count;
    }

    private double[] rateWeights() {
        if (rates == Walker.Rates.FIXED_NODE) {
            return folded.weights;
        }
        if (factors == null) {
            factors = folded.factors();
        }
        return factors;
    }

    private double rateOf(double element, double ratio) {
        double term = element * ratio;
        return rates == Walker.Rates.AMPLITUDE ? Math.abs(ratio) : (Math.abs(term) - term) / 2;
    }

    private long pickSingle(Workspace work, double target) {
        int picked = 0;
        double rest = target;
        for (int n = 0; n < work.singles && rest >= 0; n++) {
            double rate = rateOf(work.elements[n], work.singleRatios[n]);
            rest -= rate;
            picked = rate > 0 ? n : picked;
        }
        return BlockCode.of(work.from[picked], work.to[picked], 0, 0);
    }

    private long pickInChunk(Workspace work, int first, double target) {
        int picked = first;
        double rest = target;
        double inPiece = target;
        for (int from = first; from < Math.min(first + CHUNK, work.blocks) && rest >= 0; from += PIECE) {
            sumBlocksAndRates(work, from, PIECE);
            if (work.ratios[0] > 0) {
                picked = from;
                inPiece = rest;
            }
            rest -= work.ratios[0];
        }
        return pickInPiece(work, picked, inPiece);
    }

    private long pickInPiece(Workspace work, int from, double target) {
        int count = fillRatios(work, from, PIECE);
        double[] weights = rateWeights();
        int picked = 0;
        double rest = target;
        for (int k = 0; k < count * LANES && rest >= 0; k++) {
            double weight = weights[work.active[from + k / LANES] * LANES + k % LANES];
            double rate = rateOf(1, weight * work.ratios[k]);
            rest -= rate;
            picked = rate > 0 ? k : picked;
        }
        return screened.doubles.excitation(work.active[from + picked / LANES], picked % LANES);
    }
}
