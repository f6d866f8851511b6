package org.sjmf.runner.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sjmf.api.InputException;
import org.sjmf.platform.files.TextFiles;

/** The file that a workflow is read from. */
public final class WorkflowFile {
    private static final int MAX_BYTES = 1 << 20;

    private WorkflowFile() {}

    static String text(Path file) {
        if (!Files.exists(file)) {
            throw new InputException(file + ": there is no such workflow file; check the path");
        }
        return TextFiles.read(file, MAX_BYTES);
    }

    /** What the workflow's paths are relative to: its folder, or the current one if it comes through a pipe. */
    public static Path folder(Path file) {
        try {
            return (Files.isRegularFile(file) ? file.toAbsolutePath().resolveSibling("") : Path.of("")).toRealPath();
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }
}
