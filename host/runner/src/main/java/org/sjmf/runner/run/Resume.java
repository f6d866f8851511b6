package org.sjmf.runner.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.sjmf.api.InputException;
import org.sjmf.platform.files.TextFiles;
import org.sjmf.runner.option.Settings;
import org.sjmf.runner.store.Checkpoints;
import org.sjmf.runner.store.RunState;
import org.sjmf.runner.store.Status;
import org.sjmf.runner.workflow.Workflow;

/**
 * What a workflow can keep of an earlier run.
 *
 * @param kept the steps that stand; one that is not finished continues from its checkpoint
 * @param dropped the steps whose files are out of date
 * @param notes what the user should be told of this
 */
record Resume(RunState kept, List<RunState.Entry> dropped, List<String> notes) {
    private static final int MOST_CHANGES_SHOWN = 3;
    private static final String REMEDY =
            "; undo that, start again with --overwrite, or choose another folder with --out";

    /** Compares without touching the folder. Throws an {@link InputException} if saved work would be invalidated. */
    static Resume plan(Workflow.Point point, RunState saved, Path folder) {
        if (saved.seed() != point.seed() && !saved.steps().isEmpty()) {
            throw new InputException(folder + ": cannot resume, since the seed was " + saved.seed() + " and is now "
                    + point.seed() + REMEDY);
        }
        List<RunState.Entry> kept = new ArrayList<>();
        List<RunState.Entry> dropped = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        String moved = null;
        for (int k = 0; k < saved.steps().size(); k++) {
            RunState.Entry old = saved.steps().get(k);
            RunState.Entry now = k < point.tasks().size() ? start(point.tasks().get(k)) : null;
            String change = now == null ? "it is no longer in the workflow" : change(old, now);
            if (moved != null) {
                dropped.add(old);
                notes.add(old.id() + " runs again, since it started from the result of " + moved);
            } else if (now == null || !change.isEmpty()) {
                if (old.finished()
                        || (old.status() != Status.FAILED && new Checkpoints(folder.resolve(old.id())).exist())) {
                    throw new InputException(
                            (now == null ? folder : point.tasks().get(k).place())
                                    + ": cannot resume, since a change invalidates the "
                                    + (old.finished() ? "finished" : "saved")
                                    + " step '" + old.id() + "': " + change + REMEDY);
                }
                dropped.add(old);
                notes.add(old.id() + " had not finished, and its work is dropped: " + change);
                moved = old.id();
            } else if (old.finished() && differences(old.budget(), now.budget()).isEmpty()) {
                kept.add(old);
            } else {
                kept.add(now.with(old.finished() ? Status.RUNNING : old.status(), old.provides(), now.results()));
                if (old.finished()) {
                    notes.add(old.id() + " continues: " + differences(old.budget(), now.budget()));
                }
                moved = old.provides() ? old.id() : null;
            }
        }
        return new Resume(RunState.of(point.seed(), kept), dropped, notes);
    }

    /** The kept steps, then the dropped ones as failures that match no workflow. */
    RunState whileDropping() {
        List<RunState.Entry> steps = new ArrayList<>(kept.steps());
        dropped.forEach(entry -> steps.add(new RunState.Entry(
                entry.id(), Map.of("step", "dropped"), Map.of(), Status.FAILED, false, Map.of(), Map.of())));
        return RunState.of(kept.seed(), steps);
    }

    /** The record of a step that is about to run. */
    static RunState.Entry start(Workflow.Task task) {
        Map<String, String> settings =
                new LinkedHashMap<>(Map.of("step", task.step().name()));
        Map<String, String> budget = new LinkedHashMap<>();
        Settings.forEach(
                task.step(),
                (key, value, isBudget) -> (isBudget ? budget : settings)
                        .put(key, value instanceof Path file ? fingerprint(file) : value.toString()));
        return new RunState.Entry(
                task.id(),
                settings,
                budget,
                Status.RUNNING,
                false,
                Map.of("type", task.step().name()),
                Map.of());
    }

    private static String change(RunState.Entry old, RunState.Entry now) {
        return old.id().equals(now.id())
                ? differences(old.settings(), now.settings())
                : "'" + now.id() + "' now stands in its place";
    }

    /** A key that only the new side has is an option of a later release, or lies within a value that differs anyway. */
    private static String differences(Map<String, String> old, Map<String, String> now) {
        return String.join(
                ", ",
                old.entrySet().stream()
                        .filter(entry -> !entry.getValue().equals(now.get(entry.getKey())))
                        .limit(MOST_CHANGES_SHOWN)
                        .map(entry -> entry.getKey() + " was " + entry.getValue() + " and is now "
                                + now.getOrDefault(entry.getKey(), Settings.UNSET))
                        .toList());
    }

    /** An input counts by its content, so it may be moved but not changed. */
    static String fingerprint(Path file) {
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file);
                    CheckedInputStream checked = new CheckedInputStream(in, new CRC32C())) {
                long bytes = checked.transferTo(OutputStream.nullOutputStream());
                return "a file of " + bytes + " bytes with the checksum "
                        + Long.toHexString(checked.getChecksum().getValue());
            } catch (IOException e) {
                throw TextFiles.unreadable(file, e);
            }
        }
        return file.toString();
    }
}
