package org.sjmf.plugins.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.plugins.report.Chart.Mark;

/** Puts a system's sites and bonds in a plane: at their positions or, if they have none, round a circle. */
final class Layout {
    private final Bundle arrays;
    private final String prefix;
    private final double[][] positions;
    private final int[] axes;
    private final int[][] bonds;

    /** The prefix is that of the arrays {@code bonds} and {@code bond_vectors}. */
    Layout(Bundle arrays, String prefix, int sites) {
        this.arrays = arrays;
        this.prefix = prefix;
        double radius = sites / (2 * Math.PI);
        positions = arrays.has("positions")
                ? rows(arrays, "positions", 3)
                : IntStream.range(0, sites)
                        .mapToObj(p -> new double[] {radius * Math.cos(p / radius), radius * Math.sin(p / radius), 0})
                        .toArray(double[][]::new);
        axes = widestAxes(positions);
        bonds = Stream.of(rows(arrays, prefix + "bonds", 2))
                .map(ends -> new int[] {(int) ends[0], (int) ends[1]})
                .toArray(int[][]::new);
        if (positions.length != sites
                || Stream.of(bonds).flatMapToInt(Arrays::stream).anyMatch(p -> p < 0 || p >= sites)) {
            throw new InputException("its positions and bonds are not those of " + sites + " sites");
        }
    }

    static double[][] rows(Bundle arrays, String name, int columns) {
        int count = arrays.get(name).size() / columns;
        double[] values = arrays.finite(name, count, columns).real();
        return IntStream.range(0, count)
                .mapToObj(k -> Arrays.copyOfRange(values, k * columns, (k + 1) * columns))
                .toArray(double[][]::new);
    }

    static double extent(double[][] points, int axis) {
        DoubleSummaryStatistics range =
                Stream.of(points).mapToDouble(point -> point[axis]).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** The two axes along which the points spread most, in order, and then the third. */
    static int[] widestAxes(double[][] points) {
        int flat = Stream.of(2, 1, 0)
                .min(Comparator.comparingDouble(axis -> extent(points, axis)))
                .orElseThrow();
        return new int[] {flat == 0 ? 1 : 0, flat == 2 ? 1 : 2, flat};
    }

    List<String> axisNames() {
        return arrays.has("positions")
                ? List.of("xyz".substring(axes[0], axes[0] + 1), "xyz".substring(axes[1], axes[1] + 1))
                : List.of("", "");
    }

    Mark site(int p, double value, double error) {
        return new Mark(positions[p][axes[0]], positions[p][axes[1]], 0, 0, value, error, "site " + p);
    }

    /** A bond across a periodic edge points out of the cluster. */
    List<Mark> bonds(IntToDoubleFunction value, IntToDoubleFunction error) {
        double[] vectors = arrays.has(prefix + "bond_vectors")
                ? arrays.finite(prefix + "bond_vectors", bonds.length, 3).real()
                : new double[0];
        return IntStream.range(0, bonds.length)
                .mapToObj(b -> {
                    double[] from = positions[bonds[b][0]];
                    IntToDoubleFunction along = axis ->
                            vectors.length > 0 ? vectors[3 * b + axis] : positions[bonds[b][1]][axis] - from[axis];
                    return new Mark(
                            from[axes[0]],
                            from[axes[1]],
                            along.applyAsDouble(axes[0]),
                            along.applyAsDouble(axes[1]),
                            value.applyAsDouble(b),
                            error.applyAsDouble(b),
                            "bond " + bonds[b][0] + "-" + bonds[b][1]);
                })
                .toList();
    }

    boolean touch(int b, int c) {
        return Arrays.stream(bonds[b]).anyMatch(p -> p == bonds[c][0] || p == bonds[c][1]);
    }

    int centralSite() {
        double[] mean = IntStream.range(0, 3)
                .mapToDouble(axis ->
                        Stream.of(positions).mapToDouble(p -> p[axis]).average().orElseThrow())
                .toArray();
        return IntStream.range(0, positions.length)
                .boxed()
                .min(Comparator.comparingDouble(p -> IntStream.range(0, 3)
                        .mapToDouble(axis -> Math.pow(positions[p][axis] - mean[axis], 2))
                        .sum()))
                .orElseThrow();
    }

    int centralBond() {
        int site = centralSite();
        return IntStream.range(0, bonds.length)
                .filter(b -> bonds[b][0] == site || bonds[b][1] == site)
                .findFirst()
                .orElse(0);
    }

    /** 1 on this site's sublattice and -1 on the other, if the bonds join all sites into two sublattices. */
    Optional<int[]> sublattices(int site) {
        int[] signs = new int[positions.length];
        signs[site] = 1;
        for (int pass = 0; pass < signs.length; pass++) {
            for (int[] bond : bonds) {
                signs[bond[0]] = signs[bond[0]] == 0 ? -signs[bond[1]] : signs[bond[0]];
                signs[bond[1]] = signs[bond[1]] == 0 ? -signs[bond[0]] : signs[bond[1]];
            }
        }
        return Optional.of(signs)
                .filter(all -> Arrays.stream(all).allMatch(sign -> sign != 0)
                        && Stream.of(bonds).allMatch(bond -> all[bond[0]] != all[bond[1]]));
    }
}
