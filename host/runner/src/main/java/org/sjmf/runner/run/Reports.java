package org.sjmf.runner.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sjmf.api.step.Reporter;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.store.SafeFiles;

/** Lets every installed {@link Reporter} describe a run. */
public final class Reports {
    private Reports() {}

    /** Returns the files written. */
    public static List<Path> write(Catalog catalog, Path folder) {
        List<Path> files = new ArrayList<>();
        for (String name : catalog.names(Reporter.class)) {
            Reporter reporter = Binder.create(catalog, folder, Reporter.class, name, Map.of());
            Path file = folder.resolve(reporter.fileName());
            SafeFiles.write(file, reporter.render(folder));
            files.add(file);
        }
        return files;
    }
}
