package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.testkit.RandomSystems;

/** The quick coverage study, on a random system whose answers brute force gives. {@link CoverageStudy} is the full one. */
class CoverageTest {
    private static final int REPEATS = Integer.getInteger("repeats", 100);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            energy     | measure | sampler: ctmc, samples: 4000
            energy     | measure | sampler: metropolis, target_error: 0.02
            lattice    | measure | sampler: metropolis, samples: 4000
            rdm2       | measure | sampler: ctmc, samples: 4000, observables: [rdm2]
            lanczos    | lanczos | sampler: ctmc, samples: 3000
            second     | lanczos | order: 2, samples: 8000
            fixed-node | gfmc    | walkers: 24, generations: 500
            """)
    void oneErrorBarCoversTheTruthTwoTimesInThree(String quantity, String type, String options) {
        SmallSystem system = List.of("lattice", "second").contains(quantity)
                ? new SmallSystem("ghf", RandomSystems.hoppingHamiltonian(4, 2, 2, 2), 2)
                : new SmallSystem("ghf", 4, 2, 2, 2);
        Coverage.Judge judge = switch (quantity) {
            case "energy", "lattice" -> Coverage.energy(system.brute.energy(system.psi));
            case "rdm2" -> Coverage.array("rdm2", system.rdm2());
            case "lanczos" -> Coverage.energy(system.brute.energy(system.lanczosState()));
            case "second" -> Coverage.energy(system.secondLanczosEnergy());
            default -> Coverage.energy(SmallSystem.lowestEigenvalue(system.fixedNodeHamiltonian()));
        };
        JsonNode results = Coverage.repeat(folder, system.workflow(folder, "fci"), type, options, REPEATS);
        Coverage coverage = new Coverage(results, folder, REPEATS, judge);
        System.out.println("| Random | `" + type + ": {" + options + "}` | " + quantity + " | " + coverage + " |");
        assertEquals(Coverage.ONE_SIGMA, coverage.within(1), 3 * coverage.noise());
        assertEquals(1, coverage.scatter(), 3 / Math.sqrt(2.0 * REPEATS));
    }
}
