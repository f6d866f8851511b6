package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.runner.plugin.Release;

/** The archive, unpacked read-only under an awkward path, and run through a link with a bare environment. */
class ArchiveTest {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path work;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        String name = "sjmf-" + Release.VERSION;
        Path opt = Files.createDirectories(folder.resolve("my programs é"));
        home = opt.resolve(name);
        work = Files.createDirectories(folder.resolve("my études"));
        succeed("tar", "-xzf", Harness.HOME.resolveSibling(name + ".tar.gz").toString(), "-C", opt.toString());
        Files.createSymbolicLink(work.resolve("sjmf"), work.relativize(home.resolve("bin/sjmf")));
        succeed("chmod", "-R", "a+rX", folder.toString());
        succeed("chmod", "-R", "a-w", home.toString());
        succeed("chmod", "a+w", work.toString());
    }

    @AfterAll
    static void allowCleaning() throws IOException, InterruptedException {
        succeed("chmod", "-R", "u+w", home.toString());
    }

    private static void succeed(String... command) throws IOException, InterruptedException {
        Harness.Outcome outcome = Commands.run(command);
        assertEquals(0, outcome.status(), outcome.err());
    }

    /** Root may write anywhere, so it runs the program as the user nobody. */
    private static Harness.Outcome sjmf(Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.add(work.resolve("sjmf").toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).directory(work.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH",
                        "/usr/bin:/bin",
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "HOME",
                        home.toString()));
        builder.environment().putAll(environment);
        return Commands.run(builder);
    }

    private static String h2() {
        return home.resolve("workflows/h2.yaml").toString();
    }

    @Test
    void runsItsOwnExample() throws IOException, InterruptedException {
        Harness.Outcome outcome = sjmf(Map.of("SLURM_CPUS_PER_TASK", "1"), "run", h2());
        assertEquals(0, outcome.status(), outcome.err());
        assertTrue(outcome.out().startsWith("step "), outcome.out());
        var results = Harness.results(work.resolve("runs/h2"));
        assertEquals(Harness.number(results, "fci", "energy"), Harness.number(results, "measure", "energy"), 1e-6);
        assertEquals(1, results.get("threads").asInt());
        assertTrue(Files.exists(work.resolve("runs/h2/report.html")));
    }

    @Test
    void aReadOnlyRunFolderIsRefusedClearly() throws IOException, InterruptedException {
        Harness.Outcome outcome =
                sjmf(Map.of(), "run", h2(), "--out", home.resolve("run").toString());
        assertEquals(2, outcome.status(), outcome.err());
        assertTrue(outcome.err().contains("Permission denied; choose another with --out"), outcome.err());
    }

    @Test
    void keepsItsHeapWithinSlurmsAllocation() throws IOException, InterruptedException {
        Map<String, String> job = Map.of(
                "SLURM_MEM_PER_NODE",
                "2048",
                "SLURM_STEP_TASKS_PER_NODE",
                "4(x2)",
                "SJMF_JAVA_OPTS",
                "-XX:+PrintCommandLineFlags");
        String flags = sjmf(job, "--version").out();
        assertTrue(flags.contains("-XX:MaxHeapSize=" + (384L << 20)), flags);
    }

    @Test
    void recordsItsClassesOnceAndThenUsesThem() throws IOException, InterruptedException {
        Path cache = work.resolve("class cache");
        Map<String, String> environment = Map.of("SJMF_CACHE", cache.toString(), "SJMF_JAVA_OPTS", "-Xlog:class+load");
        for (int start = 0; start < 2; start++) {
            assertTrue(sjmf(environment, "--version").out().contains("source: shared objects file (top)"));
            try (Stream<Path> files = Files.walk(cache)) {
                assertEquals(1, files.filter(Files::isRegularFile).count());
            }
        }
    }
}
