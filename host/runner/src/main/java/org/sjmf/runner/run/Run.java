package org.sjmf.runner.run;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.Team;
import org.sjmf.runner.console.Log;
import org.sjmf.runner.parallel.Job;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.Release;
import org.sjmf.runner.store.Json;
import org.sjmf.runner.store.RunFolder;
import org.sjmf.runner.store.RunState;
import org.sjmf.runner.store.SafeFiles;
import org.sjmf.runner.store.Status;
import org.sjmf.runner.workflow.Workflow;

/** One run of a workflow, on every rank: {@link #prepare}, then {@link #execute}. */
public final class Run implements AutoCloseable {
    /** The status of a rank that stops because another got a signal. A signalled JVM sets its own. */
    private static final int TERMINATED = 128 + 15;

    private final Session session;
    private final Preparation preparation;
    private final Path root;
    private final List<PointRun> points = new ArrayList<>();
    private List<RunState> kept = List.of();
    private @Nullable RunFolder folder;
    private volatile Status status = Status.RUNNING;

    public Run(Workflow workflow, RunOptions options, Catalog catalog, Job job, Log log) {
        session = new Session(workflow, options, catalog, job, log, new Stop());
        preparation = new Preparation(session);
        root = options.folder();
    }

    /** Claims the folder and decides what to keep of it. Not collective. */
    public void prepare() {
        if (session.job().isFirst()) {
            folder = preparation.claim();
            try {
                kept = preparation.prepare(folder);
            } catch (IOException | UncheckedIOException e) {
                throw new InputException(e.getMessage() + "; free some space, or choose another folder with --out", e);
            }
        }
    }

    /** Collective: runs every point, prints the results, and returns the exit status. */
    public int execute(PrintStream out) {
        for (Workflow.Point point : session.workflow().points()) {
            int index = points.size();
            RunState state = session.job().isAlone()
                    ? kept.get(index)
                    : RunState.decode(
                            session.job().fromFirst(() -> kept.get(index).encode()));
            points.add(new PointRun(session, point, preparation.folderOf(point), state));
        }
        Team team = session.job().team();
        session.log()
                .info("SJMF " + Release.VERSION + " runs " + session.workflow().name() + " in " + root + ", seed "
                        + points.get(0).point().seed() + ", " + count(team.threads(), "thread")
                        + (team.ranks() > 1 ? " on each of " + team.ranks() + " ranks" : ""));
        session.stop().listen(this::onSignal);
        saveScan();
        boolean stopped = false;
        for (int index : order()) {
            stopped = !runPoint(index);
            if (stopped) {
                break;
            }
        }
        session.stop().worthWaiting(true);
        List<Failure> failures =
                points.stream().flatMap(point -> point.failure().stream()).toList();
        status = stopped ? Status.INTERRUPTED : failures.isEmpty() ? Status.COMPLETE : Status.FAILED;
        saveScan();
        if (session.job().isFirst()) {
            conclude(out, failures.size());
        }
        return stopped
                ? TERMINATED
                : failures.stream().mapToInt(Failure::status).min().orElse(0);
    }

    /** A failure ends a job of several ranks, so there the points that failed before wait until the rest are done. */
    private List<Integer> order() {
        boolean alone = session.job().isAlone();
        return IntStream.range(0, points.size())
                .boxed()
                .sorted(Comparator.comparing(
                        index -> !alone && points.get(index).failedBefore()))
                .toList();
    }

    /** Returns false if the run was told to stop. */
    private boolean runPoint(int index) {
        PointRun point = points.get(index);
        if (session.workflow().isScan()) {
            session.log()
                    .info("point " + (index + 1) + " of " + points.size() + ": "
                            + point.point().folder());
        }
        Function<String, List<Path>> previous = index == 0 ? name -> List.of() : points.get(index - 1)::files;
        point.run(previous);
        point.failure()
                .ifPresent(failure -> session.job().abort(failure.status(), () -> {
                    failure.report(session.log());
                    if (!session.job().isAlone()) {
                        status = Status.FAILED;
                        saveScan();
                    }
                }));
        saveScan();
        return point.status() != Status.INTERRUPTED;
    }

    /** Marks the run at once, in case it is killed before it can save. */
    private void onSignal() {
        session.log().info("stopping");
        try {
            points.stream()
                    .filter(point -> point.status() == Status.INTERRUPTED)
                    .forEach(PointRun::save);
            saveScan();
        } catch (UncheckedIOException e) {
            session.log().warn(String.valueOf(e.getMessage()));
        }
    }

    private synchronized void saveScan() {
        if (session.workflow().isScan() && session.job().isFirst()) {
            Status shown = status == Status.RUNNING && session.stop().requested() ? Status.INTERRUPTED : status;
            Map<String, Object> results =
                    Summary.heading(session, shown, points.get(0).point().seed());
            results.put("steps", Map.of());
            results.put("points", points.stream().map(Summary::point).toList());
            SafeFiles.write(root.resolve(RunFolder.SCAN), ScanCsv.of(points));
            SafeFiles.write(root.resolve(RunFolder.RESULTS), Json.write(results));
        }
    }

    private void conclude(PrintStream out, int failed) {
        try {
            Reports.write(session.catalog(), root);
        } catch (RuntimeException e) {
            session.log()
                    .warn("a report is missing, though the results stand: " + e.getMessage()
                            + "; 'sjmf report' tries again");
        }
        if (status == Status.INTERRUPTED) {
            session.log().warn("stopped; the same command with --resume continues the run");
        } else if (failed > 0 && session.workflow().isScan()) {
            session.log()
                    .error(failed + " of " + count(points.size(), "point") + " failed; --resume tries those again");
        }
        session.log().info("the results are in " + root);
        out.print(Summary.table(points));
        out.flush();
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    @Override
    public void close() {
        if (folder != null) {
            folder.close();
        }
        session.stop().close();
    }
}
