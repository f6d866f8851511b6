package org.sjmf.runner.workflow;

/** How many threads of how many ranks a workflow is checked for. */
public record Workers(int threads, int ranks) {}
