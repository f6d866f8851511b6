package org.sjmf.plugins.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.plugins.report.Chart.Mark;

/** Draws the structure factors in momentum space: as a curve along a line, and else in a plane. */
final class MomentumCharts {
    /** Copies are drawn so far past the Brillouin zone that a peak on its edge is seen whole. */
    private static final double WINDOW = 1.5;

    private static final double ROUNDING = 1e-6;

    private final Bundle arrays;
    private final double[][] momenta;
    private final int[] axes;

    MomentumCharts(Bundle arrays) {
        this.arrays = arrays;
        momenta = Layout.rows(arrays, "momenta", 3);
        axes = Layout.widestAxes(momenta);
    }

    List<Chart> all() {
        boolean vector = arrays.has("vector_spin_structure_factor");
        return List.of(
                chart(
                        "Spin structure factor",
                        (vector ? "vector_" : "") + "spin_structure_factor",
                        vector ? "⟨S(i) · S(j)⟩" : "⟨Sz(i) Sz(j)⟩"),
                chart(
                        "Charge structure factor",
                        "charge_structure_factor",
                        "⟨δn(i) δn(j)⟩, with δn taken from the mean filling"));
    }

    private Chart chart(String title, String name, String formula) {
        double[] values = arrays.finite(name, momenta.length).real();
        double[] errors = LatticeCharts.errors(arrays, name);
        int peak = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> values[k]))
                .orElseThrow(() -> new InputException("it has no momenta"));
        String caption = String.format(
                Locale.ROOT,
                "The Fourier transform of %s. It is largest at %s, with %.4f ± %.4f.",
                formula,
                name(momenta[peak]),
                values[peak],
                errors[peak]);
        int[] spread = IntStream.of(axes)
                .filter(axis -> Layout.extent(momenta, axis) > ROUNDING)
                .toArray();
        if (spread.length < 2) {
            int axis = spread.length == 0 ? 0 : spread[0];
            List<Chart.Point> points = IntStream.range(0, values.length)
                    .mapToObj(k -> new Chart.Point(momenta[k][axis] / Math.PI, values[k], errors[k]))
                    .sorted(Comparator.comparingDouble(Chart.Point::x))
                    .toList();
            return new Chart.Curves(
                    title,
                    caption,
                    Chart.Style.POINTS,
                    new Chart.Axis(axisName(axis)),
                    "structure factor",
                    List.of(new Chart.Series("structure factor", points)),
                    List.of());
        }
        double window = WINDOW
                * Stream.of(momenta)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        List<Mark> marks = new ArrayList<>();
        for (int k = 0; k < momenta.length; k++) {
            for (double[] q : copies(momenta[k])) {
                if (Math.abs(q[axes[2]] - momenta[peak][axes[2]]) < ROUNDING
                        && Arrays.stream(q).allMatch(x -> Math.abs(x) < window + ROUNDING)) {
                    marks.add(
                            new Mark(q[axes[0]] / Math.PI, q[axes[1]] / Math.PI, 0, 0, values[k], errors[k], name(q)));
                }
            }
        }
        return new Chart.Plane(
                title,
                caption,
                List.of(axisName(axes[0]), axisName(axes[1])),
                marks,
                List.of(),
                0,
                Math.max(ROUNDING, values[peak]),
                false);
    }

    private List<double[]> copies(double[] momentum) {
        List<double[]> all = List.of(momentum);
        for (double[] period :
                arrays.has("momentum_periods") ? Layout.rows(arrays, "momentum_periods", 3) : new double[0][]) {
            all = all.stream()
                    .flatMap(q -> IntStream.rangeClosed(-2, 2).mapToObj(n ->
                            new double[] {q[0] + n * period[0], q[1] + n * period[1], q[2] + n * period[2]}))
                    .toList();
        }
        return all;
    }

    private String name(double[] q) {
        return IntStream.range(0, 3)
                .filter(axis -> Stream.of(momenta).anyMatch(other -> other[axis] != 0) || axis == 0)
                .mapToObj(axis -> String.format(Locale.ROOT, "%.3f", q[axis] / Math.PI))
                .collect(Collectors.joining(", ", "q = (", ") π"));
    }

    private static String axisName(int axis) {
        return "q" + "xyz".charAt(axis) + " / π";
    }
}
