package org.sjmf.runner.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Reporter;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.PluginCalls;
import org.sjmf.runner.store.RunFolder;
import org.sjmf.runner.store.SafeFiles;

/** Lets every installed {@link Reporter} describe a run. */
public final class Reports {
    private Reports() {}

    /** Returns the files written. If a reporter fails, the others still write theirs before this throws. */
    public static List<Path> write(Catalog catalog, Path folder) {
        List<Path> files = new ArrayList<>();
        List<RuntimeException> failures = new ArrayList<>();
        for (String name : catalog.names(Reporter.class)) {
            try {
                Reporter reporter = Binder.create(catalog, folder, Reporter.class, name, Map.of());
                files.add(PluginCalls.get(reporter.getClass(), () -> write(reporter, folder)));
            } catch (RuntimeException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
        return files;
    }

    private static Path write(Reporter reporter, Path folder) {
        String name = reporter.fileName();
        if (!RunFolder.isFreeName(name)) {
            throw new InputException("the reporter " + reporter.name() + " cannot name its file '" + name + "'");
        }
        SafeFiles.write(folder.resolve(name), reporter.render(folder));
        return folder.resolve(name);
    }
}
