package org.sjmf.runner.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;

/**
 * A checked workflow.
 *
 * @param points one for each combination of the scanned values, or a single one if nothing is scanned
 * @param source the workflow as written, with the command line's values in it
 */
public record Workflow(Path file, String name, List<Point> points, Map<String, Object> source) {
    public boolean isScan() {
        return !points.get(0).variables().isEmpty();
    }

    /**
     * The steps for one set of values.
     *
     * @param folder the name of its subfolder in a scan
     * @param variables the scanned values, as they were typed
     */
    public record Point(String folder, Map<String, String> variables, long seed, List<Task> tasks) {}

    /**
     * A step with its id, and where it was written.
     *
     * @param wanted whether a later step asks for its wavefunction
     * @param cost what it is expected to take, if it tells
     */
    public record Task(String id, Step step, String place, boolean wanted, Optional<Plan.Cost> cost) {}
}
