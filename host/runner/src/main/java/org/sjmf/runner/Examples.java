package org.sjmf.runner;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sjmf.api.InputException;
import org.sjmf.runner.console.TextTable;
import org.sjmf.runner.store.SafeFiles;
import org.sjmf.runner.yaml.Names;

/** {@code sjmf init}: the examples that {@code examples/index.yaml} lists in the program's folder. */
final class Examples {
    private final Path home;
    private final Map<String, Example> examples;

    /**
     * An entry of the index.
     *
     * @param files for each file to write, the installed file or folder that it is a copy of
     * @param next the commands to type next
     */
    record Example(String summary, LinkedHashMap<String, String> files, List<String> next) {}

    Examples(Path home) {
        this.home = home;
        Path index = home.resolve("examples/index.yaml");
        try {
            examples =
                    new YAMLMapper().readValue(index.toFile(), new TypeReference<LinkedHashMap<String, Example>>() {});
        } catch (IOException e) {
            throw new InputException(index + ": the list of examples is missing or damaged; install SJMF again", e);
        }
    }

    String list() {
        TextTable table = new TextTable();
        examples.forEach((name, example) -> table.add(List.of(name, example.summary())));
        return table + "\n'sjmf init NAME' writes one into the current folder.\n";
    }

    /** Writes nothing unless every file is new or already the same. Returns what to tell the user. */
    String write(String name, Path folder) {
        Example example = examples.get(Names.normal(name));
        if (example == null) {
            throw new InputException(
                    "there is no example " + Names.quote(name) + "; " + Names.suggest(name, examples.keySet()));
        }
        StringBuilder told = new StringBuilder();
        try {
            Map<Path, byte[]> files = contents(example, folder);
            for (Map.Entry<Path, byte[]> file : files.entrySet()) {
                requireFree(file.getKey(), file.getValue());
            }
            for (Map.Entry<Path, byte[]> file : files.entrySet()) {
                told.append(create(file.getKey(), file.getValue()) ? "wrote " : "already there: ")
                        .append(file.getKey())
                        .append('\n');
            }
        } catch (IOException e) {
            throw new InputException("cannot write the example here (" + e + "); change to a folder of your own", e);
        }
        return told + "\nNext:\n" + String.join("\n", example.next()).indent(2);
    }

    private Map<Path, byte[]> contents(Example example, Path folder) throws IOException {
        Map<Path, byte[]> files = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry : example.files().entrySet()) {
            Path source = home.resolve(entry.getValue());
            try (Stream<Path> tree = Files.walk(source)) {
                for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                    files.put(
                            folder.resolve(entry.getKey()).resolve(source.relativize(file)),
                            file.toString().endsWith(".yaml") ? relocated(file, example) : Files.readAllBytes(file));
                }
            }
        }
        return files;
    }

    /** A workflow's paths lead from its installed folder, and must lead to the copies. */
    private byte[] relocated(Path workflow, Example example) throws IOException {
        String text = Files.readString(workflow);
        for (Map.Entry<String, String> entry : example.files().entrySet()) {
            text = text.replace("../" + folderOf(entry.getValue()), folderOf(entry.getKey()));
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    private static void requireFree(Path file, byte[] content) throws IOException {
        boolean same = Files.isRegularFile(file)
                && Files.size(file) == content.length
                && Arrays.equals(Files.readAllBytes(file), content);
        Path obstacle = !same && Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? file : null;
        for (Path above = file.getParent(); above != null; above = above.getParent()) {
            if (Files.exists(above, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
                obstacle = above;
            }
        }
        if (obstacle != null) {
            throw new InputException(
                    obstacle + " already exists and differs from the example's, so nothing was written;"
                            + " rename it, or run 'sjmf init' in another folder");
        }
    }

    private static boolean create(Path file, byte[] content) throws IOException {
        if (Files.exists(file)) {
            return false;
        }
        SafeFiles.createFolder(file.resolveSibling(""));
        Files.write(file, content, StandardOpenOption.CREATE_NEW);
        if (file.toString().endsWith(".sh")) {
            file.toFile().setExecutable(true);
        }
        return true;
    }
}
