package org.sjmf.plugins.mpi;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sjmf.api.InputException;

/**
 * Finds the MPI library that belongs to a launcher.
 *
 * @param ancestors the programs that started this process, nearest first
 */
record LibrarySearch(Launch launch, Map<String, String> environment, List<Path> ancestors) {
    static final String VARIABLE = "SJMF_MPI_LIBRARY";

    private static final Pattern LAUNCHER = Pattern.compile("(mpiexec|mpirun|hydra_|prte|orte).*");

    static LibrarySearch ofThisProcess(Launch launch) {
        List<Path> ancestors = Stream.iterate(
                        ProcessHandle.current().parent(),
                        Optional::isPresent,
                        process -> process.flatMap(ProcessHandle::parent))
                .flatMap(process -> process.flatMap(handle -> handle.info().command()).stream())
                .map(Path::of)
                .toList();
        return new LibrarySearch(launch, System.getenv(), ancestors);
    }

    /** What to try, in order: the user's choice alone, or else a launcher's neighbours and then the system's own. */
    List<String> candidates() {
        String chosen = environment.getOrDefault(VARIABLE, "");
        if (!chosen.isBlank()) {
            return List.of(chosen);
        }
        List<String> names =
                launch.abis().stream().flatMap(abi -> abi.fileNames().stream()).toList();
        Stream<Path> running = ancestors.stream()
                .filter(program ->
                        LAUNCHER.matcher(String.valueOf(program.getFileName())).matches());
        Stream<Path> onPath = Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "mpiexec"))
                .filter(Files::isExecutable)
                .limit(1);
        Stream<String> neighbours = Stream.concat(running, onPath)
                .flatMap(LibrarySearch::libraryFolders)
                .flatMap(folder -> names.stream().map(folder::resolve))
                .filter(Files::isRegularFile)
                .map(Path::toString);
        return Stream.concat(neighbours, names.stream()).distinct().toList();
    }

    NativeLibrary load() {
        List<String> failures = new ArrayList<>();
        for (String candidate : candidates()) {
            try {
                NativeLibrary library = NativeLibrary.getInstance(candidate);
                if (!Abi.defines(library, "MPI_Init_thread")) {
                    failures.add(candidate + ": not an MPI library");
                } else if (Abi.of(library).isEmpty()) {
                    failures.add(candidate + ": its binary interface is not that of Open MPI, MPICH or MPI 5");
                } else {
                    return library;
                }
            } catch (UnsatisfiedLinkError e) {
                // JNA's first line repeats the name, and its second is the loader's reason.
                failures.add(String.valueOf(e.getMessage())
                        .lines()
                        .skip(1)
                        .findFirst()
                        .orElse(candidate));
            }
        }
        throw new InputException("This process is one rank of several (" + launch.variable()
                + " is set), but no MPI library could be loaded:\n  " + String.join("\n  ", failures)
                + "\nLoad the cluster's MPI module, or set " + VARIABLE + " to the path of its libmpi.so."
                + " If each process is meant to run a workflow of its own, set SJMF_MPI=off.");
    }

    private static Stream<Path> libraryFolders(Path launcher) {
        try {
            Path bin = Objects.requireNonNull(launcher.toRealPath().getParent());
            return Stream.of("lib", "lib64", "lib/release").map(bin::resolveSibling);
        } catch (IOException gone) {
            return Stream.empty();
        }
    }
}
