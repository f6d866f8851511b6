package org.sjmf.engine.table;

import static org.sjmf.linalg.kernel.Kernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.linalg.kernel.BlockKernels;

/**
 * The ratios of an {@link Expansion}: one table a term. The weights' real parts sum to one.
 */
public final class TableSum implements Ratios {
    private final Expansion expansion;
    private final Occupation occupation;
    private final Table[] tables;
    private final double mostDrift;
    private final Derivatives derivatives;
    private final Amplitude amplitude = new Amplitude();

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
        mostDrift = Table.mostDrift(occupation.electrons());
        derivatives = new Derivatives(expansion);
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
        normalise(sum);
        return amplitude.start(largest + expansion.logScale(), sum, vanishes ? Double.NaN : size);
    }

    @Override
    public void copyFrom(Ratios other) {
        TableSum source = (TableSum) other;
        for (int t = 0; t < tables.length; t++) {
            tables[t].copyFrom(source.tables[t]);
        }
        amplitude.copyFrom(source.amplitude);
    }

    @Override
    public double logAmplitude() {
        return amplitude.log();
    }

    @Override
    public int sign() {
        return amplitude.sign() * occupation.sign();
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
    public void doubles(PairMoves moves, PairMoves.Filter wanted) {
        for (Table table : tables) {
            table.addDoubles(moves);
        }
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
    public double[] pairs(HopPairs hops, int first, int end) {
        Arrays.fill(hops.ratios, 0, (first + end - 1) * (end - first) / 2, 0);
        for (Table table : tables) {
            table.addPairs(hops, first, end);
        }
        return hops.ratios;
    }

    @Override
    public void prepareBlocks(double[] field, BlockWork work) {
        for (int t = 0; t < tables.length; t++) {
            if (work.spreads.size() == t) {
                work.spreads.add(new Spread(work, occupation.spinOrbitals(), expansion.pairing()));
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
            BlockKernels.BEST.addDoubles(spread.table, work.offsets, active, from, count, ratios);
        }
    }

    @Override
    public double sumBlocks(BlockWork work, long[] codes, double[] weights, int[] active, int count, double[] space) {
        double sum = 0;
        for (int t = 0; t < tables.length; t++) {
            Spread spread = work.spreads.get(t);
            sum += BlockKernels.BEST.sumDoubles(spread.table, work.offsets, weights, active, count, space);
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
        return BlockKernels.BEST.sumDoublesAndRates(
                spread.table, work.offsets, weights, rateWeights, active, from, count, space);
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
        ZMatrixRMaj[] bySource = derivatives.cleared();
        for (Table table : tables) {
            table.addDerivative(bySource[table.term.source()]);
        }
        expansion.pullBack(bySource, gradient, offset);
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
        amplitude.multiply(sum);
    }

    private void normalise(double sum) {
        double inverse = 1 / sum;
        for (Table table : tables) {
            table.weightRe *= inverse;
            table.weightIm *= inverse;
        }
    }
}
