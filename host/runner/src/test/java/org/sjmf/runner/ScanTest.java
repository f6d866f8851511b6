package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanTest {
    private Sandbox box;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        box = new Sandbox(folder);
    }

    private List<String> csv() throws IOException {
        return Files.readAllLines(box.run.resolve("scan.csv"));
    }

    @Test
    void runsEveryCombinationInAFolderOfItsOwn() throws IOException {
        box.run("""
                scan: {d: [1.5, -2], shape: [circle, ring]}
                steps: [source: {value: ${d}}, echo: {type: ${shape}}]
                """).expect(0);
        assertEquals(
                List.of(
                        "d,shape,source_energy,source_energy_error,status,folder",
                        "1.5,circle,1.5,,complete,\"d=1.5,shape=circle\"",
                        "1.5,ring,1.5,,complete,\"d=1.5,shape=ring\"",
                        "-2,circle,-2.0,,complete,\"d=-2,shape=circle\"",
                        "-2,ring,-2.0,,complete,\"d=-2,shape=ring\""),
                csv());
        assertTrue(Files.readString(box.run.resolve("d=-2,shape=ring/results.json"))
                .contains("type=Ring"));
        assertFalse(box.results().at("/points/0/steps/source/previous").asBoolean());
        assertTrue(box.results().at("/points/1/steps/source/previous").asBoolean());

        List<String> first = csv();
        box.run(Files.readString(box.run.resolve("workflow.yaml")), "--overwrite")
                .expect(0);
        assertEquals(first, csv());
    }

    @Test
    void noVariableTakesTheNameOfAColumn() throws IOException {
        box.run("scan: {status: [a], scan_status: [b], Folder: [c], source_energy: [d]}\nsteps: [source]")
                .expect(0);
        assertEquals(
                "scan_scan_status,scan_status,scan_Folder,scan_source_energy,source_energy,source_energy_error,status,folder",
                csv().get(0));
        assertTrue(csv().get(1).startsWith("a,b,c,d,1.0,,complete,"), csv().get(1));
    }

    @Test
    void oneFailedPointLosesNoOtherAndPointsCanBeAdded() throws IOException {
        String workflow = "scan: {d: [1, 13, 2]}\nsteps: [source: {value: ${d}}]";
        box.run(workflow).expect(1, "unlucky", "1 of 3 points failed");
        assertEquals(List.of("1,1.0,,complete,d=1", "13,,,failed,d=13", "2,2.0,,complete,d=2"), csv().subList(1, 4));
        assertEquals("failed", box.results().get("status").asText());
        JsonNode last = box.results().at("/points/2");

        box.run(workflow, "--resume", "--set", "d=[1, 3, 2]").expect(0);
        assertEquals("3,3.0,,complete,d=3", csv().get(2));
        assertEquals(last, box.results().at("/points/2"));
    }

    @Test
    void aVariableMayHoldTheValuesAndTheSeedMayBeScanned() throws IOException {
        box.run("seed: ${s}\nvariables: {seeds: [5, 6]}\nscan: {s: ${seeds}}\nsteps: [source, walk]")
                .expect(0);
        double last = box.results().at("/points/1/steps/walk/energy").asDouble();
        box.run("seed: 6\nsteps: [source, walk]", "--overwrite").expect(0);
        assertEquals(last, box.result("walk", "energy").asDouble());
    }

    @Test
    void aProblemAtTheLastPointIsFoundBeforeTheFirstRuns() throws IOException {
        box.run("scan:\n  n:\n    - 1\n    - 0\nsteps: [source, walk: {iterations: ${n}}]")
                .expect(2, "study.yaml:4: walk.iterations");
        assertFalse(Files.exists(box.run));
    }

    @Test
    void valuesStayTextAndStayInsideTheFolder() throws IOException {
        box.run("scan: {t: ['../../up', '/../up', '=1+1', 'a,\"b']}\nsteps: [echo: {text: ${t}}]")
                .expect(0);
        for (JsonNode point : box.results().get("points")) {
            Path folder = box.run.resolve(point.get("folder").asText()).normalize();
            assertEquals(box.run, folder.getParent());
            assertTrue(Files.exists(folder.resolve("results.json")));
        }
        assertEquals(4, box.results().findValues("folder").stream().distinct().count());
        assertTrue(csv().get(3).startsWith("'=1+1,"), csv().get(3));
        assertTrue(csv().get(4).startsWith("\"a,\"\"b\","), csv().get(4));
    }
}
