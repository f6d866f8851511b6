package org.sjmf.runner.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sjmf.api.InputException;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Node;
import org.sjmf.runner.yaml.Problems;

/** The combinations of the scanned values, and the folder of each. */
final class Scan {
    static final int MAX_POINTS = 10_000;
    private static final int LONGEST_FOLDER = 120;

    private Scan() {}

    /** Every combination, with the last variable changing fastest. With no variables there is one, empty. */
    static List<Map<String, Node>> points(List<Node.Entry> axes, Problems problems) {
        List<Map<String, Node>> points = List.of(Map.of());
        for (Node.Entry axis : axes) {
            List<Node> values = values(axis, problems);
            if ((long) points.size() * values.size() > MAX_POINTS) {
                throw new InputException(axis.place() + ": a scan may have " + MAX_POINTS
                        + " points, and this has more; split it into several workflows");
            }
            List<Map<String, Node>> longer = new ArrayList<>();
            for (Map<String, Node> point : points) {
                for (Node value : values) {
                    Map<String, Node> extended = new LinkedHashMap<>(point);
                    extended.put(axis.key(), value);
                    longer.add(extended);
                }
            }
            points = longer;
        }
        return points;
    }

    /**
     * A name such as {@code d=1.8,type=ghf}. It depends on the values alone, so points can be added before a resume.
     * Whatever a file system might misread is replaced, and a hash keeps such names apart.
     */
    static String folder(Map<String, String> variables) {
        String exact = variables.entrySet().stream()
                .map(variable -> Names.normal(variable.getKey()) + "=" + variable.getValue())
                .collect(Collectors.joining(","));
        String safe = exact.replaceAll("[^A-Za-z0-9=,.+_-]+|\\.{2,}|\\.$", "_");
        if (safe.equals(exact) && safe.length() <= LONGEST_FOLDER) {
            return safe;
        }
        return safe.substring(0, Math.min(safe.length(), LONGEST_FOLDER)) + "-" + Integer.toHexString(exact.hashCode());
    }

    private static List<Node> values(Node.Entry axis, Problems problems) {
        List<Node> values = axis.value() instanceof Node.Sequence list ? list.items() : List.of(axis.value());
        if (values.isEmpty() || axis.value() instanceof Node.Empty) {
            problems.add(axis.place(), "scan: '" + axis.key() + "' has no values; list them, as in [1.4, 1.8]");
        } else if (axis.value() instanceof Node.Scalar scalar && scalar.text().contains(",")) {
            problems.add(axis.place(), "scan: put [ ] around the values of '" + axis.key() + "'");
        }
        Set<String> seen = new HashSet<>();
        for (Node value : values) {
            if (!seen.add(value.text().toLowerCase(Locale.ROOT))) {
                problems.add(
                        value.place(),
                        "scan: '" + axis.key() + "' has " + Names.quote(value.text()) + " twice; remove one");
            }
        }
        return values;
    }
}
