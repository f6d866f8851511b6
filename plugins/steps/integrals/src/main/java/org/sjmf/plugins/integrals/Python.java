package org.sjmf.plugins.integrals;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.files.TextFiles;

/** Runs the script that this jar carries. Users' text reaches it only inside an array file, and no shell is involved. */
final class Python {
    /** Not "sjmf", which an installed package of another release could shadow. */
    private static final String PACKAGE = "sjmf_pyscf_step";

    private static final List<String> SOURCES = List.of(
            "_chkfile.py", "_cores.py", "_export.py", "_guard.py", "_methods.py", "_molecule.py", "_permutations.py");
    private static final String REMEDY =
            "install PySCF with 'python3 -m pip install pyscf', or set SJMF_PYTHON to a Python that has it";

    private final String executable;

    Python(String executable) {
        this.executable = executable;
    }

    static Python configured() {
        String chosen = System.getenv("SJMF_PYTHON");
        if (chosen == null || chosen.isBlank()) {
            return new Python("python3");
        }
        // It will start in another folder.
        return new Python(
                Path.of(chosen).getParent() == null
                        ? chosen
                        : Path.of(chosen).toAbsolutePath().toString());
    }

    /** The script's reply; an {@link InputException} if it refuses the request or PySCF is missing. */
    Bundle ask(Bundle request, int threads) {
        try (ScratchFolder workspace = new ScratchFolder()) {
            Path folder = workspace.folder();
            Path sources = Files.createDirectory(folder.resolve(PACKAGE));
            for (String name : SOURCES) {
                try (InputStream in = Objects.requireNonNull(Python.class.getResourceAsStream(name), name)) {
                    Files.copy(in, sources.resolve(name));
                }
            }
            Npz.write(folder.resolve("request.npz"), request);
            Path log = folder.resolve("output.txt");
            ProcessBuilder command = new ProcessBuilder(executable, "-m", PACKAGE + "._molecule", ".")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            command.environment().putIfAbsent("OMP_NUM_THREADS", Integer.toString(threads));
            command.environment().remove("PYTHONSAFEPATH");
            int status = start(workspace, command).waitFor();
            if (status != 0 || !Files.exists(folder.resolve("reply.npz"))) {
                throw failure(status, TextFiles.decode(Files.readAllBytes(log)));
            }
            Bundle reply = Npz.read(folder.resolve("reply.npz"));
            if (reply.has("refusal")) {
                throw new InputException(reply.text("refusal"));
            }
            return reply;
        } catch (IOException | UncheckedIOException e) {
            throw new CalculationException(
                    "cannot use a temporary folder for PySCF (" + e.getMessage()
                            + "); name another with SJMF_JAVA_OPTS=-Djava.io.tmpdir=<folder>",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CalculationException("interrupted while waiting for PySCF", e);
        }
    }

    private Process start(ScratchFolder workspace, ProcessBuilder command) {
        try {
            return workspace.start(command);
        } catch (IOException e) {
            throw new InputException("cannot start the Python '" + executable + "'; " + REMEDY, e);
        }
    }

    private RuntimeException failure(int status, String output) {
        String last = output.strip().lines().reduce((earlier, later) -> later).orElse("no message");
        if (output.isBlank()
                ? status < 128
                : output.contains("ModuleNotFoundError") || output.contains("ImportError")) {
            return new InputException("the Python '" + executable + "' cannot load PySCF (" + last + "); " + REMEDY);
        }
        return new CalculationException("PySCF failed with status " + status + " (" + last
                + "); if it ran out of memory, choose a smaller basis");
    }
}
