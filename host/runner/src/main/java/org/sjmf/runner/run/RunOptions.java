package org.sjmf.runner.run;

import java.nio.file.Path;
import org.sjmf.runner.store.RunFolder;

/** Where a run writes, and how often it saves. */
public record RunOptions(Path folder, RunFolder.Mode mode, double checkpointSeconds) {}
