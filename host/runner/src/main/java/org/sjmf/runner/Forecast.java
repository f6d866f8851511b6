package org.sjmf.runner;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sjmf.api.step.Plan;
import org.sjmf.runner.console.Durations;
import org.sjmf.runner.console.TextTable;
import org.sjmf.runner.workflow.Workflow;

/** What {@code sjmf validate} prints for a sound workflow: the costs that its steps have told. */
record Forecast(Workflow workflow, int threads) {
    private static final double MEGABYTE = 1 << 20;

    String text() {
        List<Workflow.Task> first = workflow.points().get(0).tasks();
        String ids = first.stream().map(Workflow.Task::id).collect(Collectors.joining(", "));
        String points =
                workflow.isScan() ? "; scan points: " + workflow.points().size() : "";
        return workflow.file() + " is valid: " + ids + points + "\n\n" + table() + "\n" + total();
    }

    /** In a scan, a step's row is that of the point where it takes longest. */
    private TextTable table() {
        Map<String, Optional<Plan.Cost>> dearest = new LinkedHashMap<>();
        tasks().forEach(task -> dearest.merge(task.id(), task.cost(), (a, b) -> seconds(b) > seconds(a) ? b : a));
        TextTable table = new TextTable();
        table.add(List.of("step", "size", "memory", workflow.isScan() ? "time of a point" : "time"));
        dearest.forEach((id, told) -> table.add(
                told.map(cost -> List.of(id, cost.size(), memory(cost.bytes()), Durations.rough(cost.seconds())))
                        .orElse(List.of(id, "", "unknown", "unknown"))));
        return table;
    }

    private String total() {
        double[] seconds = tasks().mapToDouble(task -> seconds(task.cost())).toArray();
        double known = Arrays.stream(seconds).filter(Double::isFinite).sum();
        return String.format(
                Locale.ROOT,
                "In all about %s on %d %s%s. Times can be off by a factor of three.\nThe heap may grow to %s.\n",
                Durations.rough(Math.max(1, known)),
                threads,
                threads == 1 ? "thread" : "threads",
                Arrays.stream(seconds).allMatch(Double::isFinite) ? "" : ", besides the steps of unknown time",
                memory((double) Runtime.getRuntime().maxMemory()));
    }

    private Stream<Workflow.Task> tasks() {
        return workflow.points().stream().flatMap(point -> point.tasks().stream());
    }

    private static double seconds(Optional<Plan.Cost> cost) {
        return cost.map(Plan.Cost::seconds).orElse(Double.NaN);
    }

    private static String memory(double bytes) {
        double megabytes = Math.max(1, bytes / MEGABYTE);
        return megabytes < 1000
                ? String.format(Locale.ROOT, "%.0f MB", megabytes)
                : String.format(Locale.ROOT, "%,.1f GB", megabytes / 1024);
    }
}
