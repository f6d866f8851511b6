package org.sjmf.runner.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sjmf.api.InputException;
import org.sjmf.runner.option.Settings;
import org.sjmf.runner.store.Json;
import org.sjmf.runner.store.RunFolder;
import org.sjmf.runner.store.RunState;
import org.sjmf.runner.store.SafeFiles;
import org.sjmf.runner.workflow.Workflow;
import org.sjmf.runner.yaml.Problems;

/** Makes the folder ready for a run, on the rank that writes. Every check comes before the first change. */
final class Preparation {
    private final Session session;
    private final Workflow workflow;
    private final Path root;

    Preparation(Session session) {
        this.session = session;
        workflow = session.workflow();
        root = session.options().folder();
    }

    Path folderOf(Workflow.Point point) {
        return workflow.isScan() ? root.resolve(point.folder()) : root;
    }

    RunFolder claim() {
        return new RunFolder(root, session.options().mode(), subfolders(), session.log()::warn);
    }

    /** Leaves in each point's folder only what the run can keep, and returns that. */
    List<RunState> prepare(RunFolder folder) throws IOException {
        if (session.options().mode() == RunFolder.Mode.OVERWRITE) {
            folder.clear(subfolders(), inputs());
        }
        RunState saved = RunState.read(root).orElse(RunState.of(0, List.of()));
        if (!(workflow.isScan() ? saved.steps() : saved.points()).isEmpty()) {
            throw new InputException(root + ": cannot resume, since only one of this run and the workflow has a scan;"
                    + " start again with --overwrite, or choose another folder with --out");
        }
        RunFolder.requireFree(root, saved.subfolders(), subfolders());
        List<Resume> plans = plans();
        if (workflow.isScan()) {
            Set<String> folders = new LinkedHashSet<>(saved.points());
            folders.addAll(subfolders());
            new RunState(RunState.FORMAT, workflow.points().get(0).seed(), List.of(), List.copyOf(folders)).write(root);
        }
        for (int k = 0; k < plans.size(); k++) {
            apply(workflow.points().get(k), plans.get(k));
        }
        session.log().copyTo(root.resolve(RunFolder.LOG));
        for (int k = 0; k < plans.size(); k++) {
            String where = workflow.isScan() ? workflow.points().get(k).folder() + ": " : "";
            plans.get(k).notes().forEach(note -> session.log().warn(where + note));
        }
        if (workflow.isScan()) {
            writeWorkflow(root, workflow.source());
        }
        return plans.stream().map(Resume::kept).toList();
    }

    private List<Resume> plans() {
        Problems problems = new Problems();
        List<Resume> plans = new ArrayList<>();
        for (Workflow.Point point : workflow.points()) {
            try {
                RunState saved = RunState.read(folderOf(point)).orElse(RunState.of(point.seed(), List.of()));
                RunFolder.requireFree(folderOf(point), saved.subfolders(), ids(point));
                plans.add(Resume.plan(point, saved, folderOf(point)));
            } catch (InputException e) {
                problems.add(e);
            }
        }
        problems.throwIfAny();
        return plans;
    }

    private void apply(Workflow.Point point, Resume plan) throws IOException {
        Path folder = folderOf(point);
        // Dropped steps stay listed, as unfinished, until their files are gone: a crash in between is then harmless.
        plan.whileDropping().write(folder);
        if (!plan.dropped().isEmpty()) {
            plan.dropped().forEach(entry -> SafeFiles.delete(folder.resolve(entry.id())));
            plan.kept().write(folder);
        }
        writeWorkflow(folder, resolved(point));
    }

    /** A run may be resumed from its own copy of the workflow, with the user's edits and comments in it. */
    private void writeWorkflow(Path folder, Map<String, Object> contents) throws IOException {
        Path file = folder.resolve(RunFolder.WORKFLOW);
        if (!Files.exists(file) || !Files.isSameFile(file, workflow.file())) {
            SafeFiles.write(file, Json.yaml(contents));
        }
    }

    private Map<String, Object> resolved(Workflow.Point point) {
        List<Object> steps = new ArrayList<>();
        for (Workflow.Task task : point.tasks()) {
            Map<String, Object> options = new LinkedHashMap<>(Map.of("id", task.id()));
            options.putAll(Settings.tree(task.step()));
            steps.add(Map.of(task.step().name(), options));
        }
        Map<String, Object> contents = new LinkedHashMap<>();
        contents.put("name", workflow.name());
        contents.put("seed", point.seed());
        contents.put("steps", steps);
        return contents;
    }

    private List<String> subfolders() {
        return workflow.isScan()
                ? workflow.points().stream().map(Workflow.Point::folder).toList()
                : ids(workflow.points().get(0));
    }

    private static List<String> ids(Workflow.Point point) {
        return point.tasks().stream().map(Workflow.Task::id).toList();
    }

    private Set<Path> inputs() {
        Set<Path> inputs = new LinkedHashSet<>(List.of(workflow.file()));
        workflow.points().stream()
                .flatMap(point -> point.tasks().stream())
                .forEach(task -> Settings.forEach(task.step(), (key, value, budget) -> {
                    if (value instanceof Path file) {
                        inputs.add(file);
                    }
                }));
        return inputs;
    }
}
