package org.sjmf.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sjmf validate} tells what a job will take, and refuses one that cannot run. */
class ValidateTest {
    private static final String LARGE = "hubbard: {lattice: square, size: 10, u: 4}, mean_field, ";

    @TempDir
    Path folder;

    private Harness.Outcome validate(String workflow) {
        return Harness.sjmf("validate", Harness.write(folder, workflow).toString(), "--threads", "2");
    }

    private static String row(Harness.Outcome outcome, String id) {
        assertEquals(0, outcome.status(), outcome.err());
        return outcome.out()
                .lines()
                .filter(line -> line.startsWith(id + " "))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void eachStepHasASizeAMemoryAndATime() {
        Harness.Outcome outcome = validate("""
                steps: [hubbard: {size: 8, u: 4}, fci, localize, mean_field, wavefunction, optimize,
                        measure: {samples: 1234}, lanczos, gfmc: {walkers: 77},
                        transition: {from: [wavefunction], samples: 2345}, refine: {max_seconds: 1800}]
                """);
        Map<String, String> expected = Map.ofEntries(
                Map.entry("hubbard", "8 orbitals, 4 + 4 electrons"),
                Map.entry("fci", "4,900 determinants"),
                Map.entry("localize", "8 orbitals"),
                Map.entry("mean_field", "8 orbitals"),
                Map.entry("wavefunction", "about 400 parameters"),
                Map.entry("optimize", "4,900 determinants"),
                Map.entry("measure", "1,234 samples"),
                Map.entry("lanczos", "4,900 determinants"),
                Map.entry("gfmc", "77 walkers"),
                Map.entry("transition", "2,345 samples"),
                Map.entry("refine", "30 min"));
        expected.forEach((id, text) -> {
            String row = row(outcome, id);
            assertTrue(row.contains(text) && row.matches(".* \\d+ MB +(< 1|\\d+) (s|min)"), row);
        });
    }

    /** The wavefunction step counts 2,080, 4,128 and 165 of them. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[8, 4] | start: {d_wave: 0.2}, tie: {cell: [8, 2]} | about 2,000 parameters",
                "[8, 4] | start: {d_wave: 0.2}, tie: {} | about 4,000 parameters",
                "6 | start: {d_wave: 0.2}, complex: false, jastrow: charge, tie: {cell: 2}, symmetry: {translations: true}"
                        + " | about 200 parameters, about 4 terms"
            })
    void tiesDivideTheParametersByTheCells(String size, String options, String expected) {
        Harness.Outcome outcome = validate(
                "steps: [hubbard: {lattice: square, size: " + size + ", u: 4}, wavefunction: {" + options + "}]");
        assertTrue(row(outcome, "wavefunction").contains(expected), outcome.out());
    }

    @Test
    void backflowIsNotRefusedForThePairsOfAnEarlierState() {
        Harness.Outcome outcome = validate(
                "steps: [" + LARGE + "wavefunction: {type: pfaffian}," + " wavefunction: {start: {}, backflow: true}]");
        assertEquals(0, outcome.status(), outcome.err());
    }

    @Test
    void aScanShowsItsDearestPointAndAddsThemAll() {
        Harness.Outcome outcome = validate("""
                scan: {t: [600, 3000, 1200]}
                steps: [hubbard: {size: 8, u: 4}, refine: {max_seconds: "${t}"}]
                """);
        assertTrue(row(outcome, "refine").endsWith(" 50 min"), outcome.out());
        assertTrue(outcome.out().contains("In all about 80 min on 2 threads."), outcome.out());
    }

    @Test
    void aTimeThatNobodyCanKnowIsSaidToBeUnknown() {
        Harness.Outcome outcome = validate("steps: [hubbard: {size: 8, u: 4}, refine: {accuracy: 1e-3}]");
        assertTrue(row(outcome, "refine").endsWith("unknown"), outcome.out());
        assertTrue(outcome.out().contains("besides the steps of unknown time"), outcome.out());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "wavefunction, measure: {sampler: exact} | the exact sampler would visit",
                "wavefunction, lanczos: {sampler: exact} | the exact sampler would visit",
                "wavefunction, optimize: {sampler: exact} | the exact sampler would visit",
                "wavefunction, optimize: {optimizer: lbfgs} | lbfgs would sum",
                "wavefunction, optimize: {sampler: {type: metropolis, samples: 1e9}} | MB of memory",
                "wavefunction, gfmc: {walkers: 1e7} | MB of memory",
                "wavefunction, transition: {from: [wavefunction], sampler: exact} | the exact sampler would visit",
                "wavefunction: {type: pfaffian, backflow: true} | backflow needs a determinant",
                "wavefunction: {type: ubcs}, wavefunction: {keep: true, backflow: true} | backflow needs a determinant",
                "wavefunction: {tie: {cell: 3}} | does not tile the lattice",
                "wavefunction, measure: {observables: [{type: pair_correlation, bonds: [[0, 100]]}]} | out of range",
                "hubbard: {sites: 3, bonds: [[0, 1], [1, 2]], u: 4}, mean_field, wavefunction, measure: {observables: [structure_factor]} | needs the positions",
                "hubbard: {sites: 3, bonds: [[0, 1], [1, 2]], u: 4}, mean_field, wavefunction, gfmc: {observables: [structure_factor]} | needs the positions",
                "hubbard: {size: 6, u: 4, boundary: open}, mean_field, wavefunction: {symmetry: {translations: true}} | need a periodic",
                "hubbard: {size: 5, u: 4}, mean_field, wavefunction: {symmetry: {spin_flip: true}} | as many up as down"
            })
    void whatCannotRunIsRefused(String steps, String cause) {
        Harness.Outcome outcome = validate("steps: [" + LARGE + steps + "]");
        assertEquals(2, outcome.status(), outcome.out());
        assertTrue(outcome.err().contains(cause), outcome.err());
    }
}
