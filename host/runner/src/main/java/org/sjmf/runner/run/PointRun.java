package org.sjmf.runner.run;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sjmf.runner.store.Json;
import org.sjmf.runner.store.RunFolder;
import org.sjmf.runner.store.RunState;
import org.sjmf.runner.store.SafeFiles;
import org.sjmf.runner.store.Status;
import org.sjmf.runner.workflow.Workflow;

/** The steps of one point, in one folder. A run without a scan has one. A signal's thread may read and save it. */
final class PointRun {
    private final Session session;
    private final Workflow.Point point;
    private final Path folder;
    private final List<RunState.Entry> entries;
    private Status status;
    private @Nullable Failure failure;

    PointRun(Session session, Workflow.Point point, Path folder, RunState kept) {
        this.session = session;
        this.point = point;
        this.folder = folder;
        entries = new ArrayList<>(kept.steps());
        boolean finished =
                entries.size() == point.tasks().size() && entries.stream().allMatch(RunState.Entry::finished);
        status = finished ? Status.COMPLETE : Status.PENDING;
    }

    Workflow.Point point() {
        return point;
    }

    synchronized Status status() {
        return status == Status.RUNNING && session.stop().requested() ? Status.INTERRUPTED : status;
    }

    synchronized Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    synchronized boolean failedBefore() {
        return entries.stream().anyMatch(entry -> entry.status() == Status.FAILED);
    }

    /** The results of the steps that have started, by id. */
    synchronized Map<String, Map<String, @Nullable Object>> results() {
        Map<String, Map<String, @Nullable Object>> results = new LinkedHashMap<>();
        entries.forEach(entry -> results.put(entry.id(), entry.results()));
        return results;
    }

    /** The files of this name that finished steps wrote, the latest first. */
    synchronized List<Path> files(String name) {
        List<Path> files = new ArrayList<>();
        for (RunState.Entry entry : entries) {
            Path file = folder.resolve(entry.id()).resolve(name);
            if (entry.finished() && Files.exists(file)) {
                files.add(0, file);
            }
        }
        return files;
    }

    /** Runs what is left. The outcome is then in {@link #status} and {@link #failure}. */
    void run(Function<String, List<Path>> previousPoint) {
        if (status == Status.COMPLETE) {
            session.log().info("every step had finished already");
        }
        Carried carried = Carried.NOTHING;
        for (int k = 0; k < point.tasks().size() && needsWork(k); k++) {
            Workflow.Task task = point.tasks().get(k);
            StepRun.Place place = new StepRun.Place(folder.resolve(task.id()), point.seed(), previousPoint);
            StepRun step = new StepRun(session, task, place, carried);
            try {
                Optional<Path> lost = isFinished(k) && entries.get(k).provides() ? step.restore() : Optional.empty();
                if (lost.isPresent()) {
                    session.log().warn(task.id() + " runs again, since " + lost.get() + " is damaged or missing");
                    step = new StepRun(session, task, place, carried);
                }
                if (lost.isPresent() || !isFinished(k)) {
                    execute(k, step);
                }
            } catch (Stop.Stopped e) {
                end(k, step, Status.INTERRUPTED, null);
                return;
            } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
                // A signal sent to the whole process group also kills a step's child process.
                boolean stopped = session.stop().requested() && session.job().isAlone();
                Failure cause = Failure.of(task.place() + ": " + task.id() + ": ", e);
                end(k, step, stopped ? Status.INTERRUPTED : Status.FAILED, stopped ? null : cause);
                return;
            }
            carried = step.carried().after(task);
        }
        synchronized (this) {
            status = Status.COMPLETE;
            save();
        }
    }

    private boolean isFinished(int index) {
        return index < entries.size() && entries.get(index).finished();
    }

    private boolean needsWork(int from) {
        return entries.size() < point.tasks().size()
                || !entries.subList(from, entries.size()).stream().allMatch(RunState.Entry::finished);
    }

    private void execute(int index, StepRun step) {
        Workflow.Task task = point.tasks().get(index);
        if (session.job().any(session.stop().requested())) {
            throw new Stop.Stopped();
        }
        synchronized (this) {
            if (index == entries.size()) {
                entries.add(Resume.start(task));
            }
            RunState.Entry entry = entries.get(index);
            entries.set(index, entry.with(Status.RUNNING, entry.provides(), entry.results()));
            status = Status.RUNNING;
            save();
        }
        session.log()
                .info(task.id() + ": started (step " + (index + 1) + " of "
                        + point.tasks().size() + ")");
        if (session.job().isFirst()) {
            SafeFiles.createFolder(folder.resolve(task.id()));
        }
        session.job().takeTraffic();
        step.run();
        if (!session.job().isAlone()) {
            step.info("This rank made " + session.job().takeTraffic());
        }
        Map<String, @Nullable Object> results = step.results();
        RunState.Entry before = entries.get(index);
        boolean same = !before.files().isEmpty() && before.files().equals(step.files());
        if (session.job().any(session.job().isFirst() && before.provides() && !same)) {
            dropAfter(index);
        }
        synchronized (this) {
            entries.set(
                    index,
                    before.with(Status.COMPLETE, step.provides(), results).withFiles(step.files()));
            save();
        }
        session.log().info(task.id() + ": " + Summary.done(results));
    }

    /** The step is still recorded as running, so after a crash in here a resumed run would drop the same steps. */
    private synchronized void dropAfter(int index) {
        List<RunState.Entry> later = entries.subList(index + 1, entries.size());
        for (RunState.Entry entry : later) {
            session.log()
                    .warn(entry.id() + " runs again, since it started from the result of "
                            + entries.get(index).id());
            if (session.job().isFirst()) {
                SafeFiles.delete(folder.resolve(entry.id()));
            }
        }
        later.clear();
    }

    private synchronized void end(int index, StepRun step, Status outcome, @Nullable Failure cause) {
        status = outcome;
        failure = cause;
        if (index < entries.size() && !entries.get(index).finished()) {
            RunState.Entry entry = entries.get(index);
            // Only a step that the user may have to change counts as failed; a full disk leaves its checkpoint good.
            boolean blameless = cause == null || cause.cause() instanceof UncheckedIOException;
            entries.set(
                    index,
                    entry.with(blameless ? Status.INTERRUPTED : Status.FAILED, entry.provides(), step.results()));
        }
        try {
            save();
        } catch (UncheckedIOException e) {
            session.log().warn(String.valueOf(e.getMessage()));
        }
    }

    /** The state is the record, and {@code results.json} follows from it. */
    synchronized void save() {
        if (session.job().isFirst()) {
            RunState.of(point.seed(), entries).write(folder);
            Map<String, Object> results = Summary.heading(session, status(), point.seed());
            if (!point.variables().isEmpty()) {
                results.put("variables", Summary.variables(point));
            }
            failure().ifPresent(cause -> results.put("error", cause.message()));
            results.put("steps", results());
            SafeFiles.write(folder.resolve(RunFolder.RESULTS), Json.write(results));
        }
    }
}
