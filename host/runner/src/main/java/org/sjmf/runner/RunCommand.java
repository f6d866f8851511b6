package org.sjmf.runner;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.parallel.Executor;
import org.sjmf.runner.console.Log;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.parallel.Job;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.PluginCalls;
import org.sjmf.runner.run.Failure;
import org.sjmf.runner.run.Run;
import org.sjmf.runner.workflow.Workers;
import org.sjmf.runner.workflow.Workflow;
import org.sjmf.runner.workflow.WorkflowReader;

/** {@code sjmf run}. Before the steps start, ranks agree on any failure and leave in good order; later, they abort. */
record RunCommand(Arguments arguments, Catalog catalog, Log log, PrintStream out) {
    int execute() {
        Run run = null;
        try (Job job = new Job(launchedExecutor(), arguments.threads())) {
            if (arguments.has(Command.Flag.QUIET) || !job.isFirst()) {
                log.show(job.isFirst() ? Level.WARNING : Level.SEVERE);
            }
            Failure failure = null;
            try {
                Workers workers = new Workers(job.team().threads(), job.team().ranks());
                Workflow workflow =
                        WorkflowReader.read(arguments.operandPath(), catalog, arguments.overrides(), workers);
                run = new Run(workflow, arguments.runOptions(workflow.name()), catalog, job, log);
                run.prepare();
            } catch (RuntimeException | VirtualMachineError | LinkageError e) {
                failure = Failure.of("", e);
            }
            return execute(job, run, failure);
        } finally {
            // Only now may a signalled JVM exit: a rank that left before the others would have them killed.
            if (run != null) {
                run.close();
            }
        }
    }

    private int execute(Job job, @Nullable Run run, @Nullable Failure early) {
        Optional<Job.Failed> failed = job.firstFailure(early == null ? 0 : early.status());
        if (run == null || failed.isPresent()) {
            if (early != null && failed.orElseThrow().rank() == job.team().rank()) {
                early.report(log);
            }
            return failed.orElseThrow().status();
        }
        try {
            return run.execute(out);
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            Failure failure = Failure.of("", e);
            job.abort(failure.status(), () -> failure.report(log));
            return failure.status();
        }
    }

    private Optional<Executor> launchedExecutor() {
        return catalog.names(Executor.class).stream()
                .map(name -> Binder.create(catalog, Path.of(""), Executor.class, name, Map.of()))
                .filter(executor -> PluginCalls.get(executor.getClass(), executor::launched))
                .findFirst();
    }
}
