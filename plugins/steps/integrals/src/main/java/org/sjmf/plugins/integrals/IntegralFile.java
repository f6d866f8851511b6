package org.sjmf.plugins.integrals;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.io.Fcidump;
import org.sjmf.hamiltonian.io.PyscfExport;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.files.TextFiles;

/** The content of an FCIDUMP or an export. A file that was read to check a workflow need not be read again to run it. */
record IntegralFile(Source source, Hamiltonian hamiltonian, List<String> warnings) {
    /** Weak, so that it never takes memory from anything else. */
    private static WeakReference<@Nullable IntegralFile> checked = new WeakReference<>(null);

    record Source(
            Path file,
            long bytes,
            FileTime modified,
            @Nullable Electrons electrons) {}

    /** Reads a file, and remembers it. */
    static synchronized IntegralFile peek(Path file, @Nullable Electrons electrons) {
        IntegralFile content = take(file, electrons);
        checked = new WeakReference<>(content);
        return content;
    }

    /** Reads a file, unless it is the one remembered, and forgets that. */
    static synchronized IntegralFile take(Path file, @Nullable Electrons electrons) {
        Source source;
        try {
            source = new Source(file, Files.size(file), Files.getLastModifiedTime(file), electrons);
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
        IntegralFile known = checked.get();
        checked.clear();
        if (known != null && known.source().equals(source)) {
            return known;
        }
        List<String> warnings = new ArrayList<>();
        Hamiltonian hamiltonian =
                Npz.isNpz(file) ? export(file, electrons, warnings) : Fcidump.read(file, electrons, warnings::add);
        return new IntegralFile(source, hamiltonian, warnings);
    }

    private static Hamiltonian export(Path file, @Nullable Electrons electrons, List<String> warnings) {
        Bundle arrays = Npz.read(file);
        try {
            if (arrays.has("warnings")) {
                warnings.addAll(List.of(arrays.get("warnings").texts()));
            }
            return PyscfExport.decode(
                    electrons == null
                            ? arrays
                            : arrays.with("electrons", new long[] {electrons.up(), electrons.down()}));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }
}
