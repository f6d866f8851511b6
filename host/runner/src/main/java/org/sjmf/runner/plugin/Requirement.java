package org.sjmf.runner.plugin;

import org.pf4j.DefaultVersionManager;
import org.sjmf.api.InputException;
import org.sjmf.runner.yaml.Names;

/** A manifest's {@code Plugin-Requires}: a range of versions, or a bare version for that one or any later. */
record Requirement(String range) {
    Requirement {
        // PF4J alone would read "0.1" as "0.1.x, and nothing later".
        range = withoutQualifiers(range.strip()).replaceFirst("^(?=\\d+(\\.\\d+){0,2}$)", ">=");
    }

    boolean isMetBy(String version) {
        try {
            return new DefaultVersionManager().checkVersionConstraint(withoutQualifiers(version), range);
        } catch (RuntimeException e) {
            throw new InputException(
                    "cannot read the Plugin-Requires " + Names.quote(range)
                            + "; write a version such as 0.1.0, or a range such as '>=0.1.0 & <2.0.0'",
                    e);
        }
    }

    /** PF4J's ranges cannot hold "-SNAPSHOT" or "-rc1", so such a build counts as the release that it leads to. */
    private static String withoutQualifiers(String text) {
        return text.replaceAll("(?<=\\d)[-+][A-Za-z][\\w.+-]*", "");
    }
}
