package org.sjmf.plugins.integrals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A temporary folder and the process that works in it. Neither outlives this object, even if a signal ends the JVM. */
final class ScratchFolder implements AutoCloseable {
    private final Path folder;
    private final Thread hook = new Thread(this::clear, "sjmf-pyscf-cleanup");
    private volatile @Nullable Process process;

    ScratchFolder() throws IOException {
        folder = Files.createTempDirectory("sjmf-pyscf");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Path folder() {
        return folder;
    }

    Process start(ProcessBuilder command) throws IOException {
        Process started = command.start();
        process = started;
        started.getOutputStream().close();
        return started;
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is already at work.
            return;
        }
        clear();
    }

    private void clear() {
        Process running = process;
        if (running != null) {
            running.descendants().forEach(ProcessHandle::destroyForcibly);
            running.destroyForcibly().onExit().join();
        }
        delete(folder.toFile());
    }

    /** A file that cannot be deleted is no reason to fail a calculation. */
    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (File child : children == null ? new File[0] : children) {
            delete(child);
        }
        file.delete();
    }
}
