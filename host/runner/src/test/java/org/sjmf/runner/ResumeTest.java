package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.api.Bundle;
import org.sjmf.platform.files.Npz;

class ResumeTest {
    private static final String SHORT = "steps: [source, walk: {iterations: 5}, walk: {id: later}]";
    private static final String LONG = SHORT.replace("5", "8");

    private Sandbox box;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        box = new Sandbox(folder);
    }

    private double undisturbed(String workflow, String id) throws IOException {
        box.run(workflow, "--overwrite").expect(0);
        return box.result(id, "energy").asDouble();
    }

    @Test
    void startsInAnEmptyFolderAndThenHasNothingToDo() throws IOException {
        Files.createDirectories(box.run);
        box.run(SHORT, "--resume").expect(0);
        JsonNode first = box.results();
        box.run(SHORT, "--resume").expect(0, "every step had finished already");
        assertEquals(first, box.results());
    }

    @Test
    void aLargerBudgetContinuesAndRedoesWhatFollowed() throws IOException {
        box.run(SHORT).expect(0);
        double before = box.result("later", "energy").asDouble();
        box.run(LONG, "--resume").expect(0, "walk continues: iterations was 5 and is now 8", "later runs again");
        assertEquals(5, box.result("walk", "started_at").asInt());
        assertEquals(0, box.result("later", "started_at").asInt());
        double resumed = box.result("later", "energy").asDouble();
        assertNotEquals(before, resumed);
        assertEquals(undisturbed(LONG, "later"), resumed);
    }

    @Test
    void aStepThatHandsNothingOnLeavesLaterOnesStanding() throws IOException {
        box.run(SHORT.replace("5", "5, keep: false")).expect(0);
        JsonNode later = box.results().at("/steps/later");
        box.run(SHORT.replace("5", "8, keep: false"), "--resume").expect(0);
        assertEquals(5, box.result("walk", "started_at").asInt());
        assertEquals(later, box.results().at("/steps/later"));
    }

    @Test
    void appendedStepsStartFromWhatTheFinishedOnesProvided() throws IOException {
        box.run("steps: [source, walk: {iterations: 5}]").expect(0);
        JsonNode walk = box.results().at("/steps/walk");
        box.run(SHORT, "--resume").expect(0);
        assertEquals(walk, box.results().at("/steps/walk"));
        assertEquals(box.result("later", "energy").asDouble(), undisturbed(SHORT, "later"));
    }

    @Test
    void anInvalidatingChangeIsNamedAndChangesNothing() throws IOException {
        box.run(SHORT).expect(0);
        JsonNode before = box.results();
        box.run(SHORT.replace("5", "5, step_size: 2"), "--resume")
                .expect(2, "finished step 'walk'", "step_size was 1.0 and is now 2.0");
        box.run(SHORT, "--resume", "--seed", "4").expect(2, "the seed was 0 and is now 4");
        box.run("steps: [source]", "--resume").expect(2, "'walk': it is no longer in the workflow");
        box.run(SHORT.replace("source,", "source, echo,"), "--resume").expect(2, "'echo' now stands in its place");
        box.run("scan: {x: [1]}\n" + SHORT, "--resume").expect(2, "has a scan");
        assertEquals(before, box.results());
    }

    @Test
    void anInputMayMoveButNotChange() throws IOException {
        Path input = Files.writeString(box.home.resolve("a.txt"), "one");
        box.run("steps: [source: {file: a.txt}]").expect(0);
        Path moved = Files.move(input, box.home.resolve("b.txt"));
        box.run("steps: [source: {file: b.txt}]", "--resume").expect(0);
        Files.writeString(moved, "two");
        box.run("steps: [source: {file: b.txt}]", "--resume").expect(2, "file was a file of 3 bytes");
    }

    @Test
    void aFailedStepMayBeMended() throws IOException {
        box.run("steps: [source, walk, source: {value: 13}]").expect(1, "study.yaml:1: source_2: unlucky");
        assertEquals("failed", box.results().get("status").asText());
        JsonNode walk = box.results().at("/steps/walk");
        box.run("steps: [source, walk, source: {value: 14}]", "--resume").expect(0);
        assertEquals(walk, box.results().at("/steps/walk"));
        assertEquals(14, box.result("source_2", "energy").asInt());
    }

    @Test
    void aTruncatedCheckpointFallsBackToTheOneBefore() throws IOException {
        double expected = undisturbed(LONG, "later");
        box.run(SHORT, "--overwrite", "--checkpoint-seconds", "0").expect(0);
        truncate(box.run.resolve("walk/checkpoint.npz"));
        box.run(LONG, "--resume").expect(0, "checkpoint.npz is damaged");
        assertEquals(5, box.result("walk", "started_at").asInt());
        assertEquals(expected, box.result("later", "energy").asDouble());
    }

    @Test
    void aFinishedStepWithADamagedFileRunsAgainFromItsCheckpoint() throws IOException {
        String more = SHORT.replace("]", ", walk: {id: last}]");
        double expected = undisturbed(more, "last");
        box.run(SHORT, "--overwrite").expect(0);
        JsonNode later = box.results().at("/steps/later");
        truncate(box.run.resolve("walk/sum.npz"));
        box.run(more, "--resume").expect(0, "warning: walk runs again", "sum.npz is damaged or missing");
        assertEquals(5, box.result("walk", "started_at").asInt());
        assertEquals(later, box.results().at("/steps/later"));
        assertEquals(expected, box.result("last", "energy").asDouble());
    }

    @Test
    void ifItThenEndsElsewhereTheLaterStepsFollow() throws IOException {
        box.run(SHORT).expect(0);
        double before = box.result("later", "energy").asDouble()
                - box.result("walk", "energy").asDouble();
        Files.delete(box.run.resolve("walk/sum.npz"));
        Path checkpoint = box.run.resolve("walk/checkpoint.npz");
        Npz.write(checkpoint, Npz.read(checkpoint).with("state.sum", 100.0));
        box.run(SHORT.replace("]", ", echo]"), "--resume").expect(0, "walk runs again", "later runs again");
        assertEquals(100 + before, box.result("later", "energy").asDouble(), 1e-12);
    }

    @Test
    void aWholeFileThatCannotBeUsedIsKept() throws IOException {
        box.run(SHORT).expect(0);
        Npz.write(box.run.resolve("walk/sum.npz"), Bundle.EMPTY.with("format", 2L));
        box.run(SHORT.replace("]", ", echo]"), "--resume").expect(2, "sum");
        assertEquals(2, Npz.read(box.run.resolve("walk/sum.npz")).integer("format"));
    }

    @Test
    void aWholeCheckpointThatCannotBeUsedIsKept() throws IOException {
        box.run(SHORT).expect(0);
        Path file = box.run.resolve("walk/checkpoint.npz");
        Npz.write(file, Bundle.EMPTY.with("format", 1L));
        box.run(LONG, "--resume").expect(2, "seconds");
        assertTrue(Files.exists(file));
    }

    @Test
    void withBothCheckpointsDamagedTheStepStartsAgain() throws IOException {
        double expected = undisturbed(LONG, "later");
        box.run(SHORT, "--overwrite", "--checkpoint-seconds", "0").expect(0);
        truncate(box.run.resolve("walk/checkpoint.npz"));
        truncate(box.run.resolve("walk/checkpoint.previous.npz"));
        box.run(LONG, "--resume").expect(0, "checkpoint.previous.npz is damaged");
        assertEquals(0, box.result("walk", "started_at").asInt());
        assertEquals(expected, box.result("later", "energy").asDouble());
    }

    @Test
    void aStateThatIsDamagedOrTooNewIsRefused() throws IOException {
        box.run(SHORT).expect(0);
        Path state = box.run.resolve("state.json");
        String text = Files.readString(state);
        Files.writeString(state, "{\"format\": 2, \"steps\": 7}");
        box.run(SHORT, "--resume").expect(2, "a newer SJMF");
        Files.writeString(state, text.replace("\"later\"", "\"../plugins\""));
        box.run(SHORT, "--resume").expect(2, "damaged");
        box.run(SHORT, "--overwrite").expect(0);
        assertTrue(Files.exists(box.home.resolve("plugins/toys.jar")));
    }

    @Test
    void onAFullDiskTheLastCheckpointStandsAndTheRunGoesOn() throws IOException {
        double expected = undisturbed(LONG, "later");
        box.run(SHORT, "--overwrite").expect(0);
        fill(box.run.resolve("walk/.checkpoint.npz.tmp"));
        fill(box.run.resolve("walk/.sum.npz.tmp"));
        box.run(LONG, "--resume")
                .expect(1, "the last checkpoint that was saved still stands", "No space left on device", "--resume");
        assertFalse(Files.exists(box.run.resolve("walk/.sum.npz.tmp")));

        box.run(LONG, "--resume").expect(0);
        assertEquals(5, box.result("walk", "started_at").asInt());
        assertEquals(expected, box.result("later", "energy").asDouble());
    }

    /** The next write to this file finds the disk full. */
    private static void fill(Path file) throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "needs Linux");
        Files.createSymbolicLink(file, full);
    }

    private static void truncate(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
    }
}
