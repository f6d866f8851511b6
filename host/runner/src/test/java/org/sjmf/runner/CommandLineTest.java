package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    private static final String WALK = "seed: 7\nsteps: [source, walk]";

    private Sandbox box;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        box = new Sandbox(folder);
    }

    @Test
    void resultsGoToStandardOutputAndTheFolder() throws IOException {
        Sandbox.Outcome outcome = box.run("seed: 7\nsteps: [source: {value: -12.5}, echo]", "--quiet")
                .expect(0);
        assertEquals("warning: echo: an echo\n", outcome.err());
        assertTrue(
                outcome.out()
                        .matches(
                                "step +energy +error +seconds\nsource +-12.50000000 +[\\d.]+\necho +[\\d.]+ +1 warning\n"),
                outcome.out());
        assertEquals(1, box.results().get("format").asInt());
        assertEquals("complete", box.results().get("status").asText());
        assertEquals(7, box.results().get("seed").asInt());
        assertEquals("[\"an echo\"]", box.result("echo", "warnings").toString());
        assertEquals("[null,[1,2]]", box.result("echo", "odd").toString());
        assertEquals(
                "Ring[radius=3.0, inner=Circle[]]", box.result("echo", "made").asText());
        assertTrue(Files.readString(box.run.resolve("run.log")).contains("source: done in"));
    }

    @Test
    void theSeedFixesTheResult() throws IOException {
        box.run(WALK).expect(0);
        double energy = box.result("walk", "energy").asDouble();
        box.run(WALK, "--overwrite", "--seed", "-8").expect(0);
        assertNotEquals(energy, box.result("walk", "energy").asDouble());
        box.run(WALK.replace('7', '1'), "--overwrite", "--seed=7").expect(0);
        assertEquals(energy, box.result("walk", "energy").asDouble());
    }

    @Test
    void aTerminalGetsABarAndALogDoesNot() throws IOException {
        String[] arguments = box.arguments("steps: [source, walk: {pause_millis: 50}]", "--overwrite");
        String terminal = box.onTerminal(80, arguments).expect(0).err();
        assertTrue(
                terminal.matches("(?s).*\r\033\\[Kwalk +\\d+% \\[=+ *]  energy \\S+ \\+- 0.010  0:00:\\d\\d left.*"),
                terminal);
        assertFalse(box.sjmf(arguments).expect(0).err().contains("\r"));
    }

    @Test
    void aBugLeavesItsTraceInTheLogAlone() throws IOException {
        box.run("steps: [source: {value: 666}]").expect(1, "a fault in SJMF or a plugin", "a bug");
        assertTrue(Files.readString(box.run.resolve("run.log")).contains("\tat org.sjmf.runner.Toys"));
    }

    @Test
    void badArgumentsAreExplained() throws IOException {
        box.sjmf().expect(2, "sjmf run FILE");
        box.sjmf("rnu").expect(2, "did you mean 'run'?");
        box.sjmf("run").expect(2, "expected 'sjmf run FILE'");
        box.sjmf("run", "absent.yaml").expect(2, "absent.yaml: there is no such workflow file");
        box.sjmf("report", box.home.toString()).expect(2, "no results.json");
        box.run(WALK, "--thread", "2").expect(2, "did you mean '--threads'?");
        box.run(WALK, "--threads", "0").expect(2, "--threads");
        box.run(WALK, "--seed", "x").expect(2, "--seed: expected");
        box.run(WALK, "--seed").expect(2, "--seed needs a value");
        box.run(WALK, "--set", "d").expect(2, "NAME=VALUE");
        box.run(WALK, "--resume", "--overwrite").expect(2, "only one");
        assertFalse(Files.exists(box.run));
        assertTrue(box.sjmf("run", "--help").expect(0).out().contains("--checkpoint-seconds S"));
    }

    @Test
    void overwritingIsAskedForAndSparesTheUsersFiles() throws IOException {
        box.run(WALK).expect(0);
        Path notes = Files.writeString(box.run.resolve("notes.txt"), "mine");
        box.run(WALK).expect(2, "already holds a run", "--resume", "--overwrite");
        box.run("steps: [source: {file: run/walk/sum.npz}]", "--overwrite").expect(2, "would delete this input");
        assertTrue(Files.exists(box.run.resolve("walk/sum.npz")));
        box.run("steps: [source]", "--overwrite").expect(0);
        assertFalse(Files.exists(box.run.resolve("walk")));
        assertTrue(Files.exists(notes));
    }

    @Test
    void aFolderThatIsNotARunsKeepsEverything() throws IOException {
        Path mine = Files.writeString(
                Files.createDirectories(box.run.resolve("walk")).resolve("sum.npz"), "mine");
        box.run("steps: [source]").expect(2, "not empty");
        box.run(WALK, "--overwrite").expect(2, "would replace its 'walk'");
        box.run("steps: [source]", "--overwrite").expect(0);
        box.run(WALK, "--overwrite").expect(2, "did not make what is there");
        assertEquals("mine", Files.readString(mine));
        assertTrue(Files.exists(box.run.resolve("source/value.txt")));
    }

    @Test
    void aFolderThatCannotBeWrittenIsBadInput() throws IOException {
        Files.writeString(box.run, "a file");
        box.run(WALK).expect(2, "cannot write to the run folder", "--out");
    }

    @Test
    void describesTheExtensions() {
        assertTrue(box.sjmf("plugins").expect(0).out().matches("(?s)Steps\n  echo .*Shapes\n  circle  A circle.*"));
        assertTrue(
                box.sjmf("plugins", "walk").out().contains("step_size (number, above 0; default 1)\n      How large."));
        assertTrue(box.sjmf("plugins", "echo").out().contains("pair.low (integer; required)"));
        assertTrue(box.sjmf("plugins", "source").out().endsWith("Example\n  source: {value: 2}\n"));
        box.sjmf("plugins", "sauce").expect(2, "did you mean 'source'?");
    }

    @Test
    void namesEveryPluginThatCannotBeUsed() throws IOException {
        Path more = box.home.resolve("more");
        Sandbox.plugin(more.resolve("again.jar"), "toys", "0.1.0", List.of());
        Sandbox.plugin(more.resolve("clash.jar"), "clash", "0.1.0", List.of(Toys.Walk.class.getName()));
        Sandbox.plugin(more.resolve("future.jar"), "future", "99.0.0", List.of());
        Sandbox.plugin(more.resolve("hollow.jar"), "hollow", "0.1.0", List.of("org.example.Gone"));
        Sandbox.plugin(more.resolve("stranger.jar"), "stranger", "0.1.0", List.of(Toys.Pair.class.getName()));
        Sandbox.plugin(more.resolve("unindexed.jar"), "unindexed", "0.1.0", List.of());
        Files.writeString(more.resolve("text.jar"), "not a jar");
        box.sjmf("plugins", "--plugins", more.toString())
                .expect(
                        2,
                        "again.jar: duplicate plugin 'toys'",
                        "clash.jar: duplicate step 'walk', in the plugins 'toys' and 'clash'",
                        "future.jar: the plugin 'future' requires SJMF >=99.0.0",
                        "hollow.jar: this plugin is broken: it lists org.example.Gone",
                        "does not implement an extension point",
                        "unindexed.jar: this plugin lists no extensions",
                        "text.jar: this plugin is broken");
        box.sjmf("plugins", "--plugins", more.resolve("absent").toString()).expect(2, "cannot list this plugin folder");
    }
}
