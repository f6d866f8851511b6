package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.plugin.Plugins;
import org.sjmf.testkit.AnsatzConformance;

/** The example of docs/plugins.md, built as the guide says. */
class ExamplePluginTest extends AnsatzConformance {
    private static final Path EXAMPLE = Harness.ROOT.resolve("examples/rbm");

    @TempDir
    static Path jars;

    private static Plugins plugins;

    @BeforeAll
    static void build() throws IOException, InterruptedException {
        Harness.Outcome built =
                Commands.run(EXAMPLE.resolve("build.sh").toString(), Harness.HOME.toString(), jars.toString());
        assertEquals(0, built.status(), built.err());
        plugins = new Plugins(List.of(Harness.HOME.resolve("plugins"), jars), Binder::checkDeclarations);
    }

    @AfterAll
    static void unload() {
        plugins.close();
    }

    @Override
    protected Ansatz ansatz() {
        return Binder.create(plugins.catalog(), jars, Ansatz.class, "rbm", Map.of("hidden", 3));
    }

    @Test
    void eachPluginHasAClassLoaderOfItsOwn() {
        Class<?> ghf = plugins.catalog().find(Ansatz.class, "ghf").orElseThrow().type();
        assertNotSame(Ansatz.class.getClassLoader(), ghf.getClassLoader());
        assertThrows(
                ClassNotFoundException.class,
                () -> ansatz().getClass().getClassLoader().loadClass(ghf.getName()));
    }

    @Test
    void itRecoversCorrelationAndEverySamplerAgreesOnItsEnergy(@TempDir Path folder) throws IOException {
        JsonNode study =
                Harness.run(folder, Files.readString(EXAMPLE.resolve("study.yaml")), "--plugins", jars.toString());
        double energy = Harness.number(study, "optimize", "energy");
        double exact = Harness.number(study, "fci", "energy");
        double recovered = 1 - (energy - exact) / (Harness.number(study, "mean_field", "energy") - exact);
        assertTrue(recovered > 0.5 && recovered < 1, "share of the correlation energy: " + recovered);

        List<String> samplers = plugins.catalog().names(Sampler.class);
        assertTrue(samplers.containsAll(List.of("ctmc", "metropolis", "exact")));
        for (String sampler : samplers) {
            JsonNode results =
                    Harness.run(folder.resolve(sampler), """
                    steps:
                      - hubbard: {lattice: chain, size: 6, u: 4}
                      - wavefunction: {type: rbm, base: rhf, hidden: 6, load: ../run/optimize/wavefunction.npz}
                      - measure: {sampler: %s, target_error: 0.005}
                    """.formatted(sampler), "--plugins", jars.toString());
            double error = Harness.number(results, "measure", "energy_error");
            assertEquals(energy, Harness.number(results, "measure", "energy"), 4 * error + 1e-9, sampler);
        }
    }
}
