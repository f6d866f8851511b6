package org.sjmf.acceptance.lattice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.acceptance.Harness;

class LatticeRefineTest {
    @TempDir
    Path folder;

    /** The third electron of a ring goes to k = 2 pi / 6. The step ends as soon as its state is exact. */
    @Test
    void aComplexMomentumIsChosenAndOutlivesAResume() throws IOException {
        String workflow = "steps: [hubbard: {size: 6, u: 4, electrons: [2, 1]}, fci, refine: {max_seconds: %d}]";
        Harness.run(folder, workflow.formatted(40));
        JsonNode results = Harness.run(folder, workflow.formatted(41), "--resume");
        assertEquals("[1]", results.at("/steps/refine/momentum").toString());
        assertEquals(number(results, "fci", "energy"), number(results, "refine", "energy"), 1e-4);
        assertEquals(
                1 + 4,
                Files.readAllLines(folder.resolve("run/refine/sectors.csv")).size());
    }

    /** The first operation is tried however little time there is. */
    @Test
    void anAntiferromagnetIsTiedByItsMirrors() {
        Harness.Outcome outcome = Harness.attempt(
                folder,
                "steps: [hubbard: {lattice: square, size: [6, 4], u: 4, boundary: [periodic, antiperiodic]}, refine: {max_seconds: 2}]");
        assertEquals(0, outcome.status(), outcome.err());
        Matcher cut = Pattern.compile("antiferromagnet with d-wave pairs from (\\d+) to (\\d+)")
                .matcher(outcome.out() + outcome.err());
        assertTrue(cut.find(), outcome.out() + outcome.err());
        assertTrue(Integer.parseInt(cut.group(2)) < Integer.parseInt(cut.group(1)), cut.group());
    }

    /** The first start is tried however little time there is. */
    @Test
    void aDopedLatticeStartsFromTiedStripesAndHasAVScore() {
        Harness.Outcome outcome = Harness.attempt(
                folder,
                "steps: [hubbard: {lattice: square, size: [6, 4], u: 8, electrons: [10, 10]}, refine: {max_seconds: 2}]");
        assertEquals(0, outcome.status(), outcome.err());
        assertTrue((outcome.out() + outcome.err()).contains("From stripes 3 apart"), outcome.out());
        JsonNode results = Harness.results(folder.resolve("run"));
        double depth = number(results, "refine", "energy") - 8.0 * 10 * 10 / 24;
        assertEquals(
                20 * number(results, "refine", "variance") / (depth * depth),
                number(results, "refine", "v_score"),
                1e-12);
    }
}
