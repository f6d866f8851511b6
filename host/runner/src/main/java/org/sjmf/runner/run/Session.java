package org.sjmf.runner.run;

import org.sjmf.runner.console.Log;
import org.sjmf.runner.parallel.Job;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.workflow.Workflow;

/** What every point and step of a run shares. */
record Session(Workflow workflow, RunOptions options, Catalog catalog, Job job, Log log, Stop stop) {}
