package org.sjmf.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;

/**
 * Weighted sums of a vector in a bounded number of bins, for jackknife errors of any function of its mean. A bin is one
 * slice of time for one group of chains; when the bins run out, neighbouring slices are joined.
 */
public final class Bins {
    /**
     * Arrays with their errors.
     *
     * @param arrays each array, and its standard error as {@code NAME_error}
     * @param settled false if quarters of the run differ by more than the bins explain; the errors are then theirs
     */
    public record Result(Bundle arrays, boolean settled) {}

    /** The array is never changed, so a checkpoint can share it. */
    private record Bin(double weight, double[] sums) {
        Bin plus(Bin other) {
            double[] both = sums.clone();
            for (int k = 0; k < both.length; k++) {
                both[k] += other.sums[k];
            }
            return new Bin(weight + other.weight, both);
        }
    }

    /** What follows an array's name in the name of its error. */
    public static final String ERROR = "_error";

    private static final int LARGE = 50_000;
    private static final double ROUNDING = 1e-20;

    private final int groups;
    /** Slice by slice, and within a slice group by group. */
    private final List<Bin> bins = new ArrayList<>();

    private long sliceLength = 1;
    private long filled;

    /** Chains in different groups never share a bin, so that a disagreement between them shows. */
    public Bins(int groups) {
        this.groups = groups;
    }

    /** The most bins that a vector of this size is given. At least half of them are in use. */
    public static int capacity(long size) {
        return size > LARGE ? 32 : 64;
    }

    /** The inverse of {@link #save}. */
    public static Bins restore(Bundle saved) {
        Bins restored = new Bins(Math.toIntExact(saved.integer("groups")));
        restored.sliceLength = saved.integer("slice_length");
        restored.filled = saved.integer("filled");
        double[] weights = saved.get("weights").real();
        for (int k = 0; k < weights.length; k++) {
            restored.bins.add(new Bin(weights[k], saved.get("sums." + k).real()));
        }
        return restored;
    }

    public Bundle save() {
        Bundle saved = Bundle.EMPTY
                .with("groups", groups)
                .with("slice_length", sliceLength)
                .with("filled", filled)
                .with("weights", bins.stream().mapToDouble(Bin::weight).toArray());
        for (int k = 0; k < bins.size(); k++) {
            double[] sums = bins.get(k).sums();
            saved = saved.with("sums." + k, NdArray.real(sums, sums.length));
        }
        return saved;
    }

    public int groups() {
        return groups;
    }

    public boolean isEmpty() {
        return bins.isEmpty();
    }

    /** Adds the next stretch of the run, of this length: each group's weight and sums. It keeps the arrays. */
    public void add(long length, double[] weights, double[][] sums) {
        if (bins.isEmpty()) {
            sliceLength = length;
        } else if (filled >= sliceLength && bins.size() >= capacity(sums[0].length)) {
            joinSlices();
        }
        boolean opens = bins.isEmpty() || filled >= sliceLength;
        for (int group = 0; group < groups; group++) {
            Bin bin = new Bin(weights[group], sums[group]);
            if (opens) {
                bins.add(bin);
            } else {
                int at = bins.size() - groups + group;
                bins.set(at, bins.get(at).plus(bin));
            }
        }
        filled = opens ? length : filled + length;
    }

    /** The sums of each bin that has weight, which must not be changed. */
    public List<double[]> sums() {
        return inOrder().stream().map(Bin::sums).toList();
    }

    /** The function's arrays at the mean, with errors of zero: for sums that are exact. */
    public Result exact(Function<double[], Bundle> function) {
        Bundle arrays = function.apply(mean(total(bins)));
        return new Result(withErrors(arrays, new double[flatten(arrays).length]), true);
    }

    /** The function's arrays at the mean, with their errors, which are NaN if there is only one bin. */
    public Result jackknife(Function<double[], Bundle> function) {
        Bin total = total(bins);
        Bundle arrays = function.apply(mean(total));
        double[] values = flatten(arrays);
        List<Bin> used = inOrder();
        Scatter fine = scatter(used, total, values, function);
        if (used.size() >= 16) {
            double[] coarse = scatter(quarters(used), total, values, function).squares();
            // With three degrees of freedom, chance gives a ratio of six once in 2,000 times. Quarters that are frozen
            // apart give (bins - 1) / 3.
            double limit = Math.min(6, (used.size() - 1) / 4.0);
            if (sum(coarse) > limit * sum(fine.squares()) + ROUNDING * values.length) {
                return new Result(withErrors(arrays, coarse), false);
            }
        }
        return new Result(withErrors(arrays, fine.squaredErrors()), true);
    }

    private void joinSlices() {
        List<Bin> joined = new ArrayList<>();
        while (!bins.isEmpty()) {
            for (int group = 0; group < groups; group++) {
                joined.add(bins.get(group).plus(bins.get(groups + group)));
            }
            bins.subList(0, 2 * groups).clear();
        }
        bins.addAll(joined);
        sliceLength *= 2;
        filled = sliceLength;
    }

    /** The bins that have weight, group by group. */
    private List<Bin> inOrder() {
        List<Bin> byGroup = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            for (int at = group; at < bins.size(); at += groups) {
                if (bins.get(at).weight() > 0) {
                    byGroup.add(bins.get(at));
                }
            }
        }
        return byGroup;
    }

    private static List<Bin> quarters(List<Bin> parts) {
        List<Bin> quarters = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            quarters.add(total(parts.subList(k * parts.size() / 4, (k + 1) * parts.size() / 4)));
        }
        return quarters;
    }

    /** For a linear function this gives the error of a weighted mean of the parts. */
    private static Scatter scatter(List<Bin> parts, Bin total, double[] values, Function<double[], Bundle> function) {
        Scatter scatter = new Scatter(values.length);
        if (parts.size() < 2) {
            return scatter;
        }
        for (Bin part : parts) {
            double rest = total.weight() - part.weight();
            double[] means = new double[total.sums().length];
            for (int k = 0; k < means.length; k++) {
                means[k] = (total.sums()[k] - part.sums()[k]) / rest;
            }
            double[] without = flatten(function.apply(means));
            double[] residuals = new double[values.length];
            Arrays.setAll(residuals, k -> (values[k] - without[k]) * rest / total.weight());
            scatter.add(part.weight() / total.weight(), residuals);
        }
        return scatter;
    }

    private static Bin total(List<Bin> parts) {
        return parts.stream().reduce(Bin::plus).orElseThrow();
    }

    private static double[] mean(Bin bin) {
        return Arrays.stream(bin.sums()).map(sum -> sum / bin.weight()).toArray();
    }

    private static double sum(double[] values) {
        return Arrays.stream(values).sum();
    }

    private static double[] flatten(Bundle arrays) {
        double[] all = new double
                [arrays.names().stream()
                        .mapToInt(name -> arrays.get(name).size())
                        .sum()];
        int at = 0;
        for (String name : arrays.names()) {
            double[] values = arrays.get(name).real();
            System.arraycopy(values, 0, all, at, values.length);
            at += values.length;
        }
        return all;
    }

    private static Bundle withErrors(Bundle arrays, double[] squaredErrors) {
        Bundle all = arrays;
        int at = 0;
        for (String name : arrays.names()) {
            NdArray array = arrays.get(name);
            double[] errors = Arrays.stream(squaredErrors, at, at + array.size())
                    .map(Math::sqrt)
                    .toArray();
            all = all.with(name + ERROR, NdArray.real(errors, array.shape()));
            at += errors.length;
        }
        return all;
    }
}
