package org.sjmf.runner.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sjmf.api.InputException;

/** A folder that this process alone may write. It never removes a file that no run wrote. */
public final class RunFolder implements AutoCloseable {
    public static final String RESULTS = "results.json";
    public static final String LOG = "run.log";
    public static final String WORKFLOW = "workflow.yaml";
    public static final String SCAN = "scan.csv";
    private static final String LOCK = ".lock";
    private static final List<String> FILES = List.of(RESULTS, LOG, WORKFLOW, SCAN, "report.html", RunState.FILE);

    private final Path path;
    private final FileChannel lock;

    /** What to do about an earlier run in the folder. */
    public enum Mode {
        NEW,
        RESUME,
        OVERWRITE
    }

    /**
     * Creates and locks the folder, or throws an {@link InputException}.
     *
     * @param subfolders those that the run will write
     */
    public RunFolder(Path path, Mode mode, Collection<String> subfolders, Consumer<String> warn) {
        this.path = path;
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            if (!Files.exists(path.resolve(RunState.FILE))) {
                requireNoForeignFiles(mode, subfolders);
            }
            lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new InputException(
                    SafeFiles.failure("write to the run folder", path, e).getMessage() + "; choose another with --out",
                    e);
        }
        if (!tryLock(warn)) {
            close();
            throw new InputException(
                    path + ": another run is using this folder; wait for it, or choose another with --out");
        }
        if (mode == Mode.NEW && Files.exists(path.resolve(RunState.FILE))) {
            close();
            throw new InputException(path + ": this folder already holds a run; continue it with --resume, replace it"
                    + " with --overwrite, or choose another with --out");
        }
    }

    private void requireNoForeignFiles(Mode mode, Collection<String> subfolders) throws IOException {
        try (Stream<Path> entries = Files.list(path)) {
            for (String name :
                    entries.map(entry -> entry.getFileName().toString()).toList()) {
                if (FILES.contains(name) || subfolders.contains(name)) {
                    throw new InputException(path + ": this folder has no " + RunState.FILE + ", so it is not a run's,"
                            + " and a run would replace its '" + name
                            + "'; move that away, or choose another with --out");
                }
                if (mode == Mode.NEW && !name.startsWith(".")) {
                    throw new InputException(path + ": this folder is not empty; choose another with --out, or add"
                            + " --overwrite to write beside what is there");
                }
            }
        }
    }

    /** The operating system frees the lock however the process ends. */
    private boolean tryLock(Consumer<String> warn) {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            warn.accept(path + ": this file system has no locks, so take care to start only one run here");
            return true;
        }
    }

    /** Removes the earlier run, unless that would remove one of the new run's inputs. */
    public void clear(Collection<String> subfolders, Collection<Path> inputs) {
        List<String> names = new ArrayList<>();
        try {
            RunState.read(path).ifPresent(state -> names.addAll(state.subfolders()));
        } catch (InputException damaged) {
            names.addAll(subfolders);
        }
        requireFree(path, names, subfolders);
        // The state goes last, so that a folder left half cleared is still known for a run's.
        names.addAll(FILES);
        for (String name : names) {
            for (Path input : inputs) {
                if (real(input).startsWith(real(path).resolve(name))) {
                    throw new InputException(input + ": --overwrite would delete this input of the workflow; copy it"
                            + " out of the run folder, or choose another with --out");
                }
            }
        }
        names.forEach(name -> SafeFiles.delete(path.resolve(name)));
    }

    /** Throws an {@link InputException} if a subfolder that the run will write is there but was not made by it. */
    public static void requireFree(Path folder, List<String> own, Collection<String> subfolders) {
        for (String name : subfolders) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) && !own.contains(name)) {
                throw new InputException(folder.resolve(name) + ": the run needs this name, but did not make what is"
                        + " there; move it away, or choose another folder with --out");
            }
        }
    }

    /** Whether a file of this name lies in the folder itself, and replaces none of the run's records. */
    public static boolean isFreeName(String name) {
        return name.matches("[^./\\\\][^/\\\\]*")
                && !List.of(RESULTS, LOG, WORKFLOW, SCAN, RunState.FILE).contains(name);
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException missing) {
            return file.toAbsolutePath().normalize();
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
