package org.sjmf.platform.files;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The header of a table of a scan. */
public final class Headers {
    private Headers() {}

    /** The variables, then the other columns. A variable named as a column, in any case, gets "scan_" in front. */
    public static List<String> of(Collection<String> variables, List<String> columns) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(columns);
        taken.addAll(variables);
        List<String> header = new ArrayList<>();
        for (String variable : variables) {
            String name = variable;
            if (columns.stream().anyMatch(variable::equalsIgnoreCase)) {
                while (!taken.add(name)) {
                    name = "scan_" + name;
                }
            }
            header.add(name);
        }
        header.addAll(columns);
        return header;
    }
}
