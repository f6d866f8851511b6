package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.platform.files.Npz;

/** Reads and checks the results of sampling. */
public final class Runs {
    private Runs() {}

    static Bundle observables(Path folder, String id) {
        return Npz.read(folder.resolve("run").resolve(id).resolve("observables.npz"));
    }

    static String stoppedBy(JsonNode results, String id) {
        return results.path("steps").path(id).path("stopped_by").asText();
    }

    /** The step's warnings, as one text. */
    static String warnings(JsonNode results, String id) {
        return results.path("steps").path(id).path("warnings").toString();
    }

    /** Within four error bars, which must themselves be no larger than {@code mostError}. */
    static void assertEnergy(double expected, JsonNode results, String id, double mostError) {
        double error = Harness.number(results, id, "energy_error");
        assertTrue(error > 0 && error <= mostError, id + " has the error " + error);
        assertEquals(expected, Harness.number(results, id, "energy"), 4 * error, id);
    }

    /** Every element within five of its error bars, which must be no larger than {@code mostError}. */
    public static void assertArray(double[] expected, Bundle arrays, String name, double mostError) {
        double[] values = arrays.get(name).real();
        double[] errors = arrays.get(name + "_error").real();
        assertEquals(expected.length, values.length);
        for (int k = 0; k < expected.length; k++) {
            assertTrue(errors[k] <= mostError, name + " has the error " + errors[k]);
            assertEquals(expected[k], values[k], 5 * errors[k] + 1e-10, name + " at " + k);
        }
    }
}
