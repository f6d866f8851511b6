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

    /** A square matrix in colours. */
    record Matrix(String title, String caption, int size, List<Float> values) implements Chart {}
}
