package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a JVM of its own can show. */
@Timeout(180)
class ProcessTest {
    private final List<Process> started = new ArrayList<>();
    private Sandbox box;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        box = new Sandbox(folder);
    }

    @AfterEach
    void killWhatIsLeft() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    private Process start(List<String> jvmOptions, String... arguments) throws IOException {
        started.add(box.start(jvmOptions, arguments));
        return started.get(started.size() - 1);
    }

    private String output() throws IOException {
        return Files.readString(box.home.resolve("process.log"));
    }

    private void await(Process process, Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            assertTrue(process.isAlive() || condition.call(), output());
            Thread.sleep(5);
        }
    }

    @Test
    void sigtermSavesAndASecondRunIsKeptOutMeanwhile() throws Exception {
        String workflow = "steps: [source, walk: {iterations: 20000, pause_millis: 10}]";
        Process process = start(List.of(), box.arguments(workflow));
        await(process, () -> output().contains("walk: started"));
        box.run(workflow, "--overwrite").expect(2, "another run is using this folder");
        assertEquals("running", box.results().get("status").asText());

        process.destroy();
        assertEquals(128 + 15, process.waitFor(), output());
        assertEquals("interrupted", box.results().get("status").asText());

        box.run(workflow.replace("pause_millis", "step_size"), "--resume")
                .expect(2, "invalidates the saved step 'walk'");
        String quick = workflow.replace("10}", "0}");
        box.run(quick, "--resume").expect(0);
        assertTrue(box.result("walk", "started_at").asInt() > 0);
        double resumed = box.result("walk", "energy").asDouble();
        box.run(quick, "--overwrite").expect(0);
        assertEquals(box.result("walk", "energy").asDouble(), resumed);
    }

    @Test
    void aScanKilledAgainAndAgainEndsOnTheSameBits() throws Exception {
        String workflow =
                "scan: {d: [1, 2, 3, 4]}\nsteps: [source: {value: ${d}}, walk: {iterations: 60, pause_millis: ${pause}}, walk]";
        Random random = new Random(1);
        for (int kill = 0; kill < 5; kill++) {
            // Saving at every iteration makes it likely that the kill strikes during a write.
            Process process = start(
                    List.of(), box.arguments(workflow, "--resume", "--checkpoint-seconds", "0", "--set", "pause=4"));
            await(process, () -> output().contains("started"));
            Thread.sleep(random.nextInt(200));
            assertEquals(128 + 9, process.destroyForcibly().waitFor(), output());
            assertEquals("running", box.results().get("status").asText());
        }
        Sandbox.Outcome last = box.run(workflow, "--resume", "--set", "pause=4").expect(0);
        assertTrue(!last.err().contains("warning"), last.err());
        String resumed = Files.readString(box.run.resolve("scan.csv"));
        box.run(workflow, "--overwrite", "--set", "pause=0").expect(0);
        assertEquals(Files.readString(box.run.resolve("scan.csv")), resumed);
    }

    @Test
    void aTurkishLocaleAndALegacyCharsetChangeNothing() throws Exception {
        List<String> turkish = List.of("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=ISO-8859-9");
        Process process =
                start(turkish, box.arguments("steps: [source: {id: ölçü, value: 1.5}, WALK: {ITERATIONS: 2}]"));
        assertEquals(0, process.waitFor(), output());
        assertTrue(output().contains("ölçü  1.50000000"), output());
        assertEquals(1.5, box.result("ölçü", "energy").asDouble());
    }

    @Test
    void theLargestWorkflowIsRefusedWithinASmallHeap() throws Exception {
        Process process = start(List.of("-Xmx48m"), box.arguments("steps: [" + "a,".repeat(500_000) + "]"));
        assertEquals(2, process.waitFor(), output());
        assertTrue(output().contains("100000 values"), output());
    }
}
