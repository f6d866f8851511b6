package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;

/** A folder with the toy plugin installed, a workflow and a run. */
final class Sandbox {
    final Path home;
    final Path workflow;
    final Path run;

    record Outcome(int status, String out, String err) {
        /** Checks the status, that standard error has each text, and that it has no stack trace. */
        Outcome expect(int expected, String... texts) {
            assertEquals(expected, status, err);
            for (String text : texts) {
                assertTrue(err.contains(text), () -> "expected '" + text + "' in:\n" + err);
            }
            assertFalse(err.contains("\tat "), err);
            return this;
        }
    }

    Sandbox(Path home) throws IOException {
        this.home = home;
        workflow = home.resolve("study.yaml");
        run = home.resolve("run");
        plugin(
                home.resolve("plugins/toys.jar"),
                "toys",
                "0.1.0",
                Toys.ALL.stream().map(Class::getName).toList());
    }

    /** A jar that lists extensions; their classes come from the tests' class path. */
    static void plugin(Path jar, String id, String requires, List<String> classes) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Plugin-Id", id);
        manifest.getMainAttributes().putValue("Plugin-Version", "1.0.0");
        manifest.getMainAttributes().putValue("Plugin-Requires", requires);
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new ZipEntry("META-INF/extensions.idx"));
            out.write(classes.stream().collect(Collectors.joining("\n")).getBytes(StandardCharsets.UTF_8));
        }
    }

    Outcome sjmf(String... arguments) {
        return onTerminal(0, arguments);
    }

    Outcome onTerminal(int columns, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = new Sjmf(
                        home.resolve("plugins"),
                        new PrintStream(out, true, StandardCharsets.UTF_8),
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        columns)
                .execute(arguments);
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The command line that runs a workflow, which this saves. */
    String[] arguments(String text, String... flags) throws IOException {
        Files.writeString(workflow, text);
        List<String> arguments = new ArrayList<>(List.of("run", workflow.toString(), "--out", run.toString()));
        arguments.addAll(List.of(flags));
        return arguments.toArray(String[]::new);
    }

    Outcome run(String text, String... flags) throws IOException {
        return sjmf(arguments(text, flags));
    }

    Outcome validate(String text) throws IOException {
        return sjmf("validate", Files.writeString(workflow, text).toString());
    }

    /** Starts a JVM of its own, whose output goes to {@code process.log}. */
    Process start(List<String> jvmOptions, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dsjmf.home=" + home,
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(jvmOptions);
        command.add(Sjmf.class.getName());
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("process.log").toFile())
                .start();
    }

    JsonNode results() throws IOException {
        return new ObjectMapper().readTree(run.resolve("results.json").toFile());
    }

    JsonNode result(String id, String key) throws IOException {
        return results().required("steps").required(id).required(key);
    }
}
