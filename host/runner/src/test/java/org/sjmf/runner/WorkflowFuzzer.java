package org.sjmf.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import org.sjmf.api.Component;
import org.sjmf.api.InputException;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.Installed;
import org.sjmf.runner.workflow.Workers;
import org.sjmf.runner.workflow.WorkflowReader;

/** The target of tools/fuzz-parsers for workflows: any bytes are either read or refused as bad input. */
public final class WorkflowFuzzer {
    private static final Catalog CATALOG = new Catalog(Toys.ALL.stream()
            .map(type -> new Installed(type.asSubclass(Component.class), "toys", "1.0.0"))
            .toList());

    private WorkflowFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        problems(bytes);
    }

    /** The message for the user; empty if the workflow is valid. */
    static String problems(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("study", ".yaml"), bytes);
        try {
            WorkflowReader.read(
                    file, CATALOG, new WorkflowReader.Overrides(OptionalLong.empty(), Map.of()), new Workers(1, 1));
            return "";
        } catch (InputException e) {
            return e.getMessage();
        } finally {
            Files.delete(file);
        }
    }
}
