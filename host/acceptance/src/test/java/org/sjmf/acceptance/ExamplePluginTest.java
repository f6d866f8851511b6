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
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Factor;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.plugin.Plugins;
import org.sjmf.testkit.AnsatzConformance;
import org.sjmf.testkit.FactorConformance;

/** The example of docs/plugins.md, built as the guide says. */
class ExamplePluginTest {
    private static final Path EXAMPLE = Harness.ROOT.resolve("examples/plugin");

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

    @Nested
    class ItsReference extends AnsatzConformance {
        @Override
        protected Ansatz ansatz() {
            return power();
        }
    }

    @Nested
    class ItsFactor extends FactorConformance {
        @Override
        protected Factor factor() {
            return Binder.create(plugins.catalog(), jars, Factor.class, "doublon_holon", Map.of("classes", 3));
        }
    }

    @Test
    void eachPluginHasAClassLoaderOfItsOwn() {
        Class<?> ghf = plugins.catalog().find(Ansatz.class, "ghf").orElseThrow().type();
        assertNotSame(Ansatz.class.getClassLoader(), ghf.getClassLoader());
        assertThrows(
                ClassNotFoundException.class,
                () -> power().getClass().getClassLoader().loadClass(ghf.getName()));
    }

    @Test
    void itsStudyRecoversCorrelationAndEverySamplerAgreesOnTheLoadedState(@TempDir Path folder) throws IOException {
        // Stopped early, the state leaves GFMC something to gain.
        JsonNode study = run(
                folder, Files.readString(EXAMPLE.resolve("study.yaml")).replace("tolerance: 1e-4", "iterations: 30"));
        double energy = energy(study, "optimize");
        double exact = energy(study, "fci");
        double recovered = 1 - (energy - exact) / (energy(study, "mean_field") - exact);
        assertTrue(recovered > 0.9 && recovered < 1, "share of the correlation energy: " + recovered);
        double margin = 4 * Harness.number(study, "gfmc", "energy_error");
        assertTrue(energy(study, "gfmc") > exact - margin && energy(study, "gfmc") < energy - margin, study.toString());

        List<String> samplers = plugins.catalog().names(Sampler.class);
        assertTrue(samplers.containsAll(List.of("ctmc", "metropolis", "exact")));
        for (String sampler : samplers) {
            JsonNode results = run(folder.resolve(sampler), """
                    steps:
                      - hubbard: {lattice: chain, size: 6, u: 4}
                      - wavefunction: {load: ../run/optimize/wavefunction.npz}
                      - measure: {sampler: %s, samples: 3000}
                    """.formatted(sampler));
            double error = Harness.number(results, "measure", "energy_error");
            assertEquals(energy, energy(results, "measure"), 4 * error + 1e-9, sampler);
        }
    }

    @Test
    void totalSpinMakesItAPureSpinState(@TempDir Path folder) {
        JsonNode results = run(folder, """
                steps:
                  - hubbard: {size: 4, u: 4, boundary: open}
                  - mean_field: {type: uhf}
                  - wavefunction: {type: power, base: uhf, factors: doublon_holon, jastrow: charge, total_spin: 1}
                  - optimize
                  - measure: {observables: spin_square}
                  - hubbard: {id: polarised, size: 4, u: 4, boundary: open, electrons: [3, 1]}
                  - fci
                """);
        assertEquals(2, Harness.number(results, "measure", "spin_square"), 1e-9);
        double excess = energy(results, "measure") - energy(results, "fci");
        assertTrue(excess > -1e-9 && excess < 1e-4, "above the lowest triplet by " + excess);
    }

    @Test
    void promotionKeepsTheState(@TempDir Path folder) {
        JsonNode results = run(folder, """
                steps:
                  - hubbard: {size: 4, u: 4, boundary: open}
                  - mean_field: {type: uhf}
                  - wavefunction: {type: uhf}
                  - optimize: {id: plain, iterations: 3}
                  - wavefunction: {id: raised, type: power, base: uhf, factors: {type: doublon_holon, classes: 1}}
                  - measure: {id: plain_again}
                  - optimize: {id: narrow, iterations: 3}
                  - wavefunction: {id: widened, type: power, base: pfaffian, references: 2, factors: doublon_holon}
                  - measure: {id: narrow_again}
                  - optimize: {id: wide, iterations: 3}
                  - wavefunction: {id: kept, keep: true}
                  - measure: {id: wide_again}
                """);
        for (String id : List.of("plain", "narrow", "wide")) {
            assertEquals(energy(results, id), energy(results, id + "_again"), 1e-9, id);
        }
    }

    private static Ansatz power() {
        return Binder.create(plugins.catalog(), jars, Ansatz.class, "power", Map.of());
    }

    private static JsonNode run(Path folder, String workflow) {
        return Harness.run(folder, workflow, "--plugins", jars.toString());
    }

    private static double energy(JsonNode results, String id) {
        return Harness.number(results, id, "energy");
    }
}
