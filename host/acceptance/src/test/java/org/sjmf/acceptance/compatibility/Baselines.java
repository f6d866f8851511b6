package org.sjmf.acceptance.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.sjmf.acceptance.Harness;

/** What compatibility/record.py kept of each release. */
final class Baselines {
    static final String RELEASES = "org.sjmf.acceptance.compatibility.Baselines#releases";

    private static final Path ROOT = Harness.ROOT.resolve("compatibility");

    private Baselines() {}

    static List<Named<Path>> releases() throws IOException {
        return named(children(ROOT).stream()
                .filter(folder -> folder.getFileName().toString().matches("\\d+\\..*"))
                .toList());
    }

    /** Every release's run folders of one kind: finished or interrupted. */
    static List<Named<Path>> runs(String kind) throws IOException {
        List<Path> runs = new ArrayList<>();
        for (Named<Path> release : releases()) {
            runs.addAll(children(release.getPayload().resolve(kind)));
        }
        return named(runs);
    }

    /** Copies a run, with the exports that it reads, so that a test may change it. Returns the copy. */
    static Path copy(Path run, Path target) throws IOException {
        Path release = run.getParent().getParent();
        for (Path part : List.of(run, release.resolve("exports"))) {
            for (Path file : files(part)) {
                Path copy = target.resolve(release.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        return target.resolve(release.relativize(run));
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            return tree.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static JsonNode json(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        }
    }

    private static List<Named<Path>> named(List<Path> paths) {
        return paths.stream()
                .map(path -> Named.of(ROOT.relativize(path).toString(), path))
                .toList();
    }
}
