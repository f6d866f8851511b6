package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.linalg.kernel.Kernels;

/**
 * The ratios of an {@link Expansion}: one table a term. The weights' real parts sum to one, and the amplitude's size is
 * kept apart as a logarithm, so nothing overflows.
 */
public final class TableSum implements Ratios {
    /** Terms that cancel to this fraction of their size leave only rounding error. */
    private static final double NODE = 1e-13;

    private final Expansion expansion;
    private final Occupation occupation;
    private final Table[] tables;
    private final double mostDrift;
    private ZMatrixRMaj[] derivatives = {};
    private double logSize;

    /** The amplitude, with the electrons in the order of their slots, is this times exp(logSize). */
    private double mantissa;

    public TableSum(Expansion expansion, Occupation occupation) {
        this.expansion = expansion;
        this.occupation = occupation;
        List<Term> terms = expansion.terms();
        if (expansion.pairing()) {
            PfaffianTable.Work work = new PfaffianTable.Work(terms.get(0).matrix().numRows);
            tables = terms.stream()
                    .map(term -> new PfaffianTable(term, occupation, work))
                    .toArray(Table[]::new);
        } else {
            DeterminantTable.Work work = new DeterminantTable.Work(occupation.spinOrbitals(), occupation.electrons());
            tables = terms.stream()
                    .map(term -> new DeterminantTable(term, occupation, work))
                    .toArray(Table[]::new);
        }
        // Keeps the ratios to about 1e-11, and the rebuilds, which cost 2N pivots, to a few per cent of the time.
        mostDrift = 1e4 + 200.0 * occupation.electrons();
    }

    @Override
    public boolean reset() {
        double largest = Double.NEGATIVE_INFINITY;
        boolean vanishes = true;
        for (Table table : tables) {
            table.build();
            largest = Math.max(largest, table.logSize);
            vanishes &= table.singular;
        }
        double size = 0;
        double sum = 0;
        for (Table table : tables) {
            table.multiplyWeight(Math.exp(table.logSize - largest), 0);
            size += Math.abs(table.weightRe) + Math.abs(table.weightIm);
            sum += table.weightRe;
        }
        logSize = largest + expansion.logScale();
        mantissa = 1;
        normalise(sum);
        if (vanishes || !(Math.abs(sum) > NODE * size)) {
            logSize = Double.NEGATIVE_INFINITY;
            return false;
        }
        return true;
    }

    @Override
    public void copyFrom(Ratios other) {
        TableSum source = (TableSum) other;
        for (int t = 0; t < tables.length; t++) {
            tables[t].copyFrom(source.tables[t]);
        }
        logSize = source.logSize;
        mantissa = source.mantissa;
    }

    @Override
    public double logAmplitude() {
        return logSize + Math.log(Math.abs(mantissa));
    }

    @Override
    public int sign() {
        return mantissa < 0 ? -occupation.sign() : occupation.sign();
    }

    @Override
    public double ratio(int i, int a) {
        int e = occupation.slotOf(i);
        int h = occupation.slotOf(a);
        double sum = tables[0].ratio(e, h);
        for (int t = 1; t < tables.length; t++) {
            sum += tables[t].ratio(e, h);
        }
        return sum;
    }

    @Override
    public double ratio(int i, int a, int j, int b) {
        double sum = 0;
        for (Table table : tables) {
            sum += table.ratio(occupation.slotOf(i), occupation.slotOf(a), occupation.slotOf(j), occupation.slotOf(b));
        }
        return sum;
    }

    @Override
    public void singles(int[] from, int[] to, int count, double[] ratios) {
        Arrays.fill(ratios, 0, count, 0);
        for (Table table : tables) {
            for (int n = 0; n < count; n++) {
                ratios[n] += table.ratio(occupation.slotOf(from[n]), occupation.slotOf(to[n]));
            }
        }
    }

    @Override
    public void prepareBlocks(double[] field, BlockWork work) {
        for (int t = 0; t < tables.length; t++) {
            if (work.spreads.size() == t) {
                work.spreads.add(new Spread(work.order, occupation.spinOrbitals(), expansion.pairing()));
            }
            tables[t].spread(field, work.spreads.get(t));
        }
    }

    @Override
    public void blocks(
            BlockWork work, long[] codes, double[] wanted, int[] active, int from, int count, double[] ratios) {
        Arrays.fill(ratios, 0, count * LANES, 0);
        for (int t = 0; t < tables.length; t++) {
            Spread spread = work.spreads.get(t);
            Kernels.BEST.addDoubles(spread.ratios, spread.pairs, spread.stride, codes, active, from, count, ratios);
        }
    }

    @Override
    public double sumBlocks(BlockWork work, long[] codes, double[] weights, int[] active, int count, double[] space) {
        double sum = 0;
        for (int t = 0; t < tables.length; t++) {
            Spread spread = work.spreads.get(t);
            sum += Kernels.BEST.sumDoubles(
                    spread.ratios, spread.pairs, spread.stride, codes, weights, active, count, space);
        }
        return sum;
    }

    @Override
    public double sumBlocksAndRates(
            BlockWork work,
            long[] codes,
            double[] weights,
            double[] rateWeights,
            int[] active,
            int from,
            int count,
            double[] space) {
        if (tables.length > 1) { // An absolute value needs the whole ratio.
            return Ratios.super.sumBlocksAndRates(work, codes, weights, rateWeights, active, from, count, space);
        }
        Spread spread = work.spreads.get(0);
        return Kernels.BEST.sumDoublesAndRates(
                spread.ratios, spread.pairs, spread.stride, codes, weights, rateWeights, active, from, count, space);
    }

    @Override
    public void move(int i, int a) {
        for (Table table : tables) {
            table.move(occupation.slotOf(i), occupation.slotOf(a));
        }
        occupation.move(i, a);
        settle();
    }

    @Override
    public void move(int i, int a, int j, int b) {
        for (Table table : tables) {
            table.move(occupation.slotOf(i), occupation.slotOf(a), occupation.slotOf(j), occupation.slotOf(b));
        }
        occupation.move(i, a);
        occupation.move(j, b);
        settle();
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        if (derivatives.length == 0) {
            derivatives = Stream.generate(tables[0].term.matrix()::createLike)
                    .limit(expansion.sources())
                    .toArray(ZMatrixRMaj[]::new);
        }
        for (ZMatrixRMaj derivative : derivatives) {
            derivative.zero();
        }
        for (Table table : tables) {
            table.addDerivative(derivatives[table.term.source()]);
        }
        expansion.pullBack(derivatives, gradient, offset);
    }

    private void settle() {
        double sum = 0;
        for (Table table : tables) {
            if (!(table.drift < mostDrift)) {
                reset();
                return;
            }
            sum += table.weightRe;
        }
        normalise(sum);
    }

    private void normalise(double sum) {
        double inverse = 1 / sum;
        for (Table table : tables) {
            table.weightRe *= inverse;
            table.weightIm *= inverse;
        }
        mantissa *= sum;
        if (Math.abs(mantissa) < 1e-100 || Math.abs(mantissa) > 1e100) {
            logSize += Math.log(Math.abs(mantissa));
            mantissa = Math.signum(mantissa);
        }
    }
}
