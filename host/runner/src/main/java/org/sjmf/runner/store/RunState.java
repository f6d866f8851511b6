package org.sjmf.runner.store;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;

/**
 * The contents of {@code state.json}: what a resumed run needs to know of the earlier one.
 *
 * @param steps those that have started, in order
 * @param points the subfolders of a scan, each with a state of its own
 */
public record RunState(int format, long seed, List<Entry> steps, List<String> points) {
    public static final int FORMAT = 1;
    static final String FILE = "state.json";

    public RunState {
        steps = List.copyOf(steps);
        points = List.copyOf(points);
    }

    /**
     * One step.
     *
     * @param settings the options that its result depends on, with a checksum for each input file
     * @param budget the options that only say how long to go on
     * @param provides whether it changed what later steps start from
     * @param files a checksum for each file of arrays that it wrote; release 0.1.0 kept none
     */
    public record Entry(
            String id,
            Map<String, String> settings,
            Map<String, String> budget,
            Status status,
            boolean provides,
            Map<String, @Nullable Object> results,
            @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, String> files) {
        public boolean finished() {
            return status == Status.COMPLETE;
        }

        public Entry with(Status next, boolean nowProvides, Map<String, @Nullable Object> newResults) {
            return new Entry(id, settings, budget, next, nowProvides, newResults, files);
        }

        public Entry withFiles(Map<String, String> newFiles) {
            return new Entry(id, settings, budget, status, provides, results, newFiles);
        }
    }

    public static RunState of(long seed, List<Entry> steps) {
        return new RunState(FORMAT, seed, steps, List.of());
    }

    /** The state in a folder, if there is one; an {@link InputException} if it cannot be used. */
    public static Optional<RunState> read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (Json.read(bytes, Version.class).format() > FORMAT) {
                throw new InputException(file + ": a newer SJMF wrote this run; upgrade to resume it");
            }
            RunState state = Json.read(bytes, RunState.class);
            if (!state.subfolders().stream().allMatch(name -> name.matches("[^./\\\\\\x00][^/\\\\\\x00]*"))) {
                throw new IOException("it names a folder outside the run");
            }
            return Optional.of(state);
        } catch (IOException e) {
            throw new InputException(
                    file + ": this file is damaged or unreadable; restore it, or start again with --overwrite", e);
        }
    }

    public static RunState decode(byte[] bytes) {
        try {
            return Json.read(bytes, RunState.class);
        } catch (IOException e) {
            throw new IllegalArgumentException("not an encoded state", e);
        }
    }

    public byte[] encode() {
        return Json.write(this).getBytes(StandardCharsets.UTF_8);
    }

    public void write(Path folder) {
        SafeFiles.write(folder.resolve(FILE), Json.write(this));
    }

    /** The subfolders that the run made. */
    public List<String> subfolders() {
        return Stream.concat(steps.stream().map(Entry::id), points.stream()).toList();
    }

    private record Version(int format) {}
}
