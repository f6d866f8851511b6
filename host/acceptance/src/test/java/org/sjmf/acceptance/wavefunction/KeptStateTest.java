package org.sjmf.acceptance.wavefunction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.files.Npz;

/** What the next optimisation starts from, after a state has been kept or widened. */
class KeptStateTest {
    private static final String RING = "hubbard: {size: 4, u: 8}, mean_field: {type: uhf}";

    @TempDir
    Path folder;

    /** The spins of a mean field turn into the xy plane as the noise is added. */
    @Test
    void keepLeavesAStateThatWasNeverOptimisedAsItIs() {
        String workflow = "steps: [" + RING + ", wavefunction, %s, optimize: {iterations: 1}]";
        assertEquals(
                number(Harness.run(folder, workflow.formatted("fci")), "optimize", "energy"),
                number(
                        Harness.run(folder, workflow.formatted("wavefunction: {id: kept, keep: true}")),
                        "optimize",
                        "energy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"keep: true", "load: ../run/optimize/wavefunction.npz"})
    void aRealStateThatIsWidenedBecomesComplex(String source) {
        String real = RING + ", wavefunction: {type: uhf, complex: false}, optimize: {iterations: 5}";
        Harness.run(folder, "steps: [" + real + "]");
        Harness.run(
                folder.resolve("wide"),
                "steps: [" + real + ", wavefunction: {id: wide, complex: true, " + source
                        + "}, optimize: {id: last, iterations: 5}]");
        double[] imaginary = Npz.read(folder.resolve("wide/run/last/wavefunction.npz"))
                .get("orbitals")
                .imaginary();
        assertTrue(Vectors.maxAbs(imaginary) > 1e-4);
    }
}
