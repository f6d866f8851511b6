package org.sjmf.plugins.report;

import java.util.List;

/** What one figure shows. It reaches report.js as JSON. */
sealed interface Chart {
    String title();

    String caption();

    /** How curves are drawn. */
    enum Style {
        /** A line within a band of one standard error. */
        TRACE,
        /** Joined markers with error bars. */
        POINTS,
        /** As {@code POINTS}, over a logarithmic axis. */
        DOUBLING
    }

    /** An error of zero draws nothing. */
    record Point(double x, double y, double error) {}

    record Series(String name, List<Point> points) {}

    /** An axis whose values 0, 1, ... stand for the labels, if it has any. */
    record Axis(String name, List<String> labels) {
        Axis(String name) {
            this(name, List.of());
        }
    }

    /** Curves, with a dashed line at each level. */
    record Curves(String title, String caption, Style style, Axis x, String y, List<Series> series, List<Double> levels)
            implements Chart {}

    /** A value at a point, or with {@code dx} and {@code dy} along a line from it. */
    record Mark(double x, double y, double dx, double dy, double value, double error, String name) {}

    /**
     * Marks in a plane, to scale, with colours from {@code low} to {@code high}.
     *
     * @param plain marks whose values are not shown: thin lines, and in black what the others refer to
     * @param diverging whether the middle of the range is neutral
     */
    record Plane(
            String title,
            String caption,
            List<String> axes,
            List<Mark> marks,
            List<Mark> plain,
            double low,
            double high,
            boolean diverging)
            implements Chart {}

    /** A square matrix in colours. */
    record Matrix(String title, String caption, int size, List<Float> values) implements Chart {}
}
