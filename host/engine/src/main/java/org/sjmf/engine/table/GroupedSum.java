package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.linalg.kernel.BlockCode;
import org.sjmf.linalg.kernel.GroupKernels;

/**
 * The ratios of an {@link Expansion} of many terms, with a term in each lane of a vector. Weights and drifts are those of
 * a {@link TableSum}. Terms need different pivots to be built, so each is built alone, in a {@link Table}.
 */
abstract sealed class GroupedSum implements Ratios permits GroupedDeterminants, GroupedPfaffians {
    final TermGroups groups;
    final GroupKernels kernels;
    final Occupation occupation;
    final int width;
    final boolean pairing;

    /** For each group, a matrix with R[e, h] in the hole's row and the electron's column. */
    final double[][] tables;

    final double[][] weights;
    final double[] drifts;

    /** After {@link #takeRatios}: their inverses, or zero for a term that must be built anew. */
    final double[] inverse;

    private final Expansion expansion;
    private final int stride;
    private final int holeShift;
    private final double mostDrift;
    private final double[] logSizes;
    private final long[] oneMinor = new long[1];
    private final double[] entry;
    private final Amplitude amplitude = new Amplitude();
    private final Derivatives derivatives;

    /** The hole in slot h has the row h + holeShift. */
    GroupedSum(Expansion expansion, Occupation occupation, int rows, int stride, int holeShift) {
        this.expansion = expansion;
        this.occupation = occupation;
        this.stride = stride;
        this.holeShift = holeShift;
        pairing = expansion.pairing();
        groups = expansion.groups();
        kernels = groups.kernels;
        width = groups.width;
        tables = new double[groups.count][rows * stride * width];
        weights = new double[groups.count][width];
        drifts = new double[groups.count * LANES];
        logSizes = new double[groups.terms.size()];
        inverse = new double[width];
        entry = new double[width];
        mostDrift = Table.mostDrift(occupation.electrons());
        derivatives = new Derivatives(expansion);
    }

    /** Builds one term into its lane. Returns a table with the value that it has without its coefficient. */
    abstract Table build(int term);

    /** Makes the tables right at the entries that this move reads. */
    void require(int e, int h) {}

    void require(int e, int h, int f, int g) {}

    void requireAll() {}

    /** Updates the tables, and through {@link #takeRatios} the weights, for a move between slots. */
    abstract void pivot(int e, int h);

    /** Adds each term's weight times the derivative of its logarithm to that of its source. */
    abstract void addDerivatives(ZMatrixRMaj[] bySource);

    @Override
    public final boolean reset() {
        double largest = Double.NEGATIVE_INFINITY;
        boolean vanishes = true;
        for (int t = 0; t < logSizes.length; t++) {
            vanishes &= rebuild(t);
            largest = Math.max(largest, logSizes[t]);
        }
        double size = 0;
        for (int t = 0; t < logSizes.length; t++) {
            double[] weight = weights[t / LANES];
            multiply(weight, t % LANES, Math.exp(logSizes[t] - largest), 0);
            size += Math.abs(weight[t % LANES]) + Math.abs(groups.im(weight, t % LANES));
        }
        return amplitude.start(largest + expansion.logScale(), normalise(), vanishes ? Double.NaN : size);
    }

    @Override
    public void copyFrom(Ratios other) {
        GroupedSum source = (GroupedSum) other;
        for (int group = 0; group < groups.count; group++) {
            System.arraycopy(source.weights[group], 0, weights[group], 0, width);
        }
        System.arraycopy(source.drifts, 0, drifts, 0, drifts.length);
        amplitude.copyFrom(source.amplitude);
    }

    @Override
    public final double logAmplitude() {
        return amplitude.log();
    }

    @Override
    public final int sign() {
        return amplitude.sign() * occupation.sign();
    }

    @Override
    public final double ratio(int i, int a) {
        int e = occupation.slotOf(i);
        int h = occupation.slotOf(a);
        require(e, h);
        double sum = 0;
        for (int group = 0; group < groups.count; group++) {
            sum += share(group, tables[group], at(e, h));
        }
        return sum;
    }

    @Override
    public final double ratio(int i, int a, int j, int b) {
        int e = occupation.slotOf(i);
        int h = occupation.slotOf(a);
        int f = occupation.slotOf(j);
        int g = occupation.slotOf(b);
        require(e, h, f, g);
        oneMinor[0] = BlockCode.of(e, index(h), f, index(g));
        double sum = 0;
        for (int group = 0; group < groups.count; group++) {
            kernels.sumMinors(tables[group], stride, pairing, oneMinor, groups.one, 1, entry);
            sum += share(group, entry, 0);
        }
        return sum;
    }

    @Override
    public void singles(int[] from, int[] to, int count, double[] ratios) {
        Arrays.fill(ratios, 0, count, 0);
        for (int group = 0; group < groups.count; group++) {
            for (int n = 0; n < count; n++) {
                ratios[n] += share(group, tables[group], at(occupation.slotOf(from[n]), occupation.slotOf(to[n])));
            }
        }
    }

    @Override
    public final void beginPairs(HopPairs hops, int count) {
        requireAll();
        for (int y = 0; y < count; y++) {
            hops.halves[y] = BlockCode.of(0, 0, occupation.slotOf(hops.from[y]), index(occupation.slotOf(hops.to[y])));
        }
    }

    @Override
    public final double[] pairs(HopPairs hops, int first, int end) {
        int count = 0;
        for (int x = first; x < end; x++) {
            long half = BlockCode.of(BlockCode.j(hops.halves[x]), BlockCode.b(hops.halves[x]), 0, 0);
            for (int y = 0; y < x; y++) {
                hops.minors[count++] = half + hops.halves[y];
            }
        }
        minors(tables, stride, hops.minors, count, hops.shares, hops.ratios);
        return hops.ratios;
    }

    /** Writes the ratios of listed double excitations, from its tables or a copy in another order. Shares are work space. */
    final void minors(double[][] source, int rowLength, long[] codes, int count, double[] shares, double[] ratios) {
        Arrays.fill(shares, 0, count * LANES, 0);
        for (int group = 0; group < groups.count; group++) {
            kernels.addMinors(source[group], rowLength, pairing, codes, weights[group], count, shares);
        }
        for (int k = 0; k < count; k++) {
            double ratio = 0;
            for (int l = 0; l < LANES; l++) {
                ratio += shares[k * LANES + l];
            }
            ratios[k] = ratio;
        }
    }

    @Override
    public final void prepareBlocks(double[] field, BlockWork work) {
        requireAll();
        work.grouped(this).prepare(this, field);
    }

    @Override
    public final void blocks(
            BlockWork work, long[] codes, double[] wanted, int[] active, int from, int count, double[] ratios) {
        work.grouped(this).blocks(this, codes, wanted, active, from, count, ratios);
    }

    @Override
    public final double sumBlocks(
            BlockWork work, long[] codes, double[] elements, int[] active, int count, double[] space) {
        return work.grouped(this).sumBlocks(this, codes, elements, active, count);
    }

    @Override
    public final void move(int i, int a) {
        pivot(occupation.slotOf(i), occupation.slotOf(a));
        occupation.move(i, a);
        settle();
    }

    /** The second electron goes first, since the move's ratio has just required its column. */
    @Override
    public final void move(int i, int a, int j, int b) {
        pivot(occupation.slotOf(j), occupation.slotOf(b));
        pivot(occupation.slotOf(i), occupation.slotOf(a));
        occupation.move(i, a);
        occupation.move(j, b);
        settle();
    }

    @Override
    public final void gradient(double[] gradient, int offset) {
        ZMatrixRMaj[] bySource = derivatives.cleared();
        addDerivatives(bySource);
        expansion.pullBack(bySource, gradient, offset);
    }

    /** Where a table has the entry in the column of slot k and the row of slot l. R[e, h] is at(e, h). */
    final int at(int k, int l) {
        return (index(l) * stride + index(k)) * width;
    }

    private int index(int slot) {
        return slot < occupation.electrons() ? slot : slot + holeShift;
    }

    /** The real part of the sum of a group's weights times an entry. */
    final double share(int group, double[] entries, int at) {
        double[] weight = weights[group];
        double sum = 0;
        for (int l = 0; l < LANES; l++) {
            sum += weight[l] * entries[at + l] - groups.im(weight, l) * groups.im(entries, at + l);
        }
        return sum;
    }

    /** Takes the ratios of a move into a group's weights and drifts, and sets {@link #inverse}. */
    final void takeRatios(int group, double[] entries, int at) {
        for (int l = 0; l < LANES; l++) {
            double re = entries[at + l];
            double im = groups.im(entries, at + l);
            double size = Math.abs(re) + Math.abs(im);
            double norm = size > Table.FLOOR ? 1 / (re * re + im * im) : 0;
            multiply(weights[group], l, re, im);
            drifts[group * LANES + l] += size > Table.FLOOR ? size + size * norm : Double.POSITIVE_INFINITY;
            groups.set(inverse, l, re * norm, -im * norm);
        }
    }

    /** Returns whether the term vanishes. Its weight leaves out its entry of logSizes. */
    private boolean rebuild(int t) {
        drifts[t] = 0;
        Table built = build(t);
        Term term = groups.terms.get(t);
        built.multiplyWeight(term.coefficientRe(), term.coefficientIm());
        groups.set(weights[t / LANES], t % LANES, built.weightRe, built.weightIm);
        logSizes[t] = built.logSize;
        return built.singular;
    }

    private void settle() {
        for (int t = 0; t < logSizes.length; t++) {
            if (!(drifts[t] < mostDrift)) {
                rebuild(t);
                multiply(weights[t / LANES], t % LANES, amplitude.fraction(logSizes[t] + expansion.logScale()), 0);
            }
        }
        amplitude.multiply(normalise());
    }

    /** Divides the weights by the sum of their real parts, and returns that. */
    private double normalise() {
        double sum = 0;
        for (int group = 0; group < groups.count; group++) {
            sum += share(group, groups.one, 0);
        }
        double factor = 1 / sum;
        for (int t = 0; t < logSizes.length; t++) { // Not the spare lanes, whose zeros must outlast a node.
            double[] weight = weights[t / LANES];
            groups.set(weight, t % LANES, factor * weight[t % LANES], factor * groups.im(weight, t % LANES));
        }
        return sum;
    }

    private void multiply(double[] weight, int l, double re, double im) {
        double x = weight[l];
        double y = groups.im(weight, l);
        groups.set(weight, l, x * re - y * im, x * im + y * re);
    }
}
