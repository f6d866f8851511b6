package org.sjmf.runner.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.platform.files.Npz;

/** File operations that a crash cannot leave half done. A failure is an {@link UncheckedIOException} fit to show. */
public final class SafeFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    private SafeFiles() {}

    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, String text) {
        rename(stage(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8))), file);
    }

    public static void write(Path file, Bundle arrays) {
        rename(stage(file, out -> Npz.write(out, arrays)), file);
    }

    /** Puts the content on disk beside the file that it is meant for, and returns where. */
    static Path stage(Path file, Content content) {
        createFolder(file.resolveSibling(""));
        Path staged = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(staged), BUFFER_BYTES)) {
                content.writeTo(out);
            }
            try (FileChannel channel = FileChannel.open(staged, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            return staged;
        } catch (IOException e) {
            staged.toFile().delete();
            throw failure("write", file, e);
        }
    }

    public static void createFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw failure("create", folder, e);
        }
    }

    static void rename(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw failure("write", to, e);
        }
    }

    /** Deletes a file or a folder, if it exists, without following links. */
    public static void delete(Path path) {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (Stream<Path> tree = Files.walk(path)) {
            for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(entry);
            }
        } catch (IOException e) {
            throw failure("delete", path, e);
        }
    }

    static UncheckedIOException failure(String action, Path path, IOException cause) {
        String reason = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        if (cause instanceof AccessDeniedException) {
            reason = "Permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = "a file stands where a folder should be";
        }
        return new UncheckedIOException(
                "cannot " + action + " " + path + ": " + (reason == null ? cause : reason), cause);
    }
}
