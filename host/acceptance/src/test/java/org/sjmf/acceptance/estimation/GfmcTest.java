package org.sjmf.acceptance.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sjmf.acceptance.Harness.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.acceptance.Harness;
import org.sjmf.api.Bundle;
import org.sjmf.testkit.RandomSystems;

class GfmcTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ghf, 5, 3, 2, 800", "pfaffian, 5, 2, 2, 4000"})
    void findsTheGroundStateOfTheFixedNodeHamiltonian(String type, int orbitals, int up, int down, int length) {
        SmallSystem system = new SmallSystem(type, orbitals, up, down, 1);
        String step = "gfmc: {generations: " + length + ", observables: [density_correlation, spin_correlation]}";
        JsonNode results = Harness.run(folder, system.workflow(folder, step));

        SimpleMatrix fixedNode = system.fixedNodeHamiltonian();
        Runs.assertEnergy(SmallSystem.lowestEigenvalue(fixedNode), results, "gfmc", 0.01);
        double energy = number(results, "gfmc", "energy");
        assertTrue(SmallSystem.lowestEigenvalue(new SimpleMatrix(system.brute.matrix())) < energy);
        assertTrue(energy < system.brute.energy(system.psi));

        double[] ground = SmallSystem.lowest(fixedNode);
        Bundle arrays = Runs.observables(folder, "gfmc");
        Runs.assertArray(system.correlation(ground, 1, 1), arrays, "density_correlation", 0.04);
        Runs.assertArray(system.correlation(ground, 0.5, -0.5), arrays, "spin_correlation", 0.01);
    }

    @Test
    void aLanczosStepSetsTheNodesAndOutlivesAResume() {
        SmallSystem system = new SmallSystem("ghf", RandomSystems.hoppingHamiltonian(5, 3, 2, 1), 1);
        String step = "gfmc: {lanczos: true, walkers: 128, generations: %d, observables: [density_correlation]}";
        JsonNode first = Harness.run(folder, system.workflow(folder, step.formatted(500)));
        JsonNode results = Harness.run(folder, system.workflow(folder, step.formatted(2000)), "--resume");

        double a = number(results, "gfmc", "a");
        assertEquals(number(first, "gfmc", "a"), a);
        SimpleMatrix h = new SimpleMatrix(system.brute.matrix());
        SimpleMatrix d = h.diag().diag();
        double[] guide = h.scale(a)
                .plus(number(results, "gfmc", "b"), d)
                .plus(number(results, "gfmc", "c"), h.mult(d).minus(d.mult(h)))
                .plus(SimpleMatrix.identity(h.getNumRows()))
                .mult(new SimpleMatrix(system.psi))
                .getDDRM()
                .data;
        assertTrue(system.brute.energy(guide) < system.brute.energy(system.lanczosState()));

        SimpleMatrix fixedNode = system.fixedNodeHamiltonian(guide);
        Runs.assertEnergy(SmallSystem.lowestEigenvalue(fixedNode), results, "gfmc", 0.01);
        double[] correlation = system.correlation(SmallSystem.lowest(fixedNode), 1, 1);
        Runs.assertArray(correlation, Runs.observables(folder, "gfmc"), "density_correlation", 0.04);
    }

    /** The Fermi sea is zero on many determinants where H psi is not. */
    @Test
    void aLanczosStepOnAStateWithZerosStillGivesAnUpperBound() {
        JsonNode results = Harness.run(folder, """
                seed: 1
                steps:
                - hubbard: {lattice: square, size: [4, 3], u: 4, electrons: [3, 3]}
                - fci
                - wavefunction: {type: rhf, complex: false, start: {}}
                - measure
                - gfmc: {lanczos: true, walkers: 64, generations: 400}
                """);
        double energy = number(results, "gfmc", "energy");
        double margin = 4 * number(results, "gfmc", "energy_error");
        assertTrue(energy > number(results, "fci", "energy") - margin);
        assertTrue(energy < number(results, "measure", "energy") - margin);
    }

    @Test
    void refusesALanczosStepWithDoubleExcitations() {
        Harness.Outcome outcome =
                Harness.attempt(folder, new SmallSystem("ghf", 3, 1, 1, 1).workflow(folder, "gfmc: {lanczos: true}"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("depends only on the occupations"), outcome.err());
    }

    @Test
    void aCollapsingPopulationIsReported() {
        SmallSystem system = new SmallSystem("ghf", 5, 3, 2, 1);
        JsonNode results = Harness.run(folder, system.workflow(folder, "gfmc: {walkers: 1, generations: 5000}"));
        assertTrue(Runs.warnings(results, "gfmc").contains("collapsing"));
        assertTrue(number(results, "gfmc", "energy_error") >= number(results, "gfmc", "population_bias"));
    }

    @Test
    @Timeout(120)
    void aCollapsingPopulationGivesUpItsTarget() {
        SmallSystem system = new SmallSystem("ghf", 5, 3, 2, 1);
        JsonNode results = Harness.run(
                folder, system.workflow(folder, "gfmc: {walkers: 1, target_error: 1e-3}"), "--threads", "1");
        assertEquals("stalled", Runs.stoppedBy(results, "gfmc"));
        assertTrue(Runs.warnings(results, "gfmc").contains("out of reach"));
    }

    @Test
    void saysWhichLimitEndedIt() {
        SmallSystem system = new SmallSystem("ghf", 4, 2, 1, 3);
        JsonNode results = Harness.run(
                folder,
                system.workflow(
                        folder,
                        "gfmc: {id: target, walkers: 64, target_error: 0.01}",
                        "gfmc: {id: clock, target_error: 1e-9, max_seconds: 0.001}"));
        assertEquals("target_error", Runs.stoppedBy(results, "target"));
        Runs.assertEnergy(SmallSystem.lowestEigenvalue(system.fixedNodeHamiltonian()), results, "target", 0.01);
        assertEquals("max_seconds", Runs.stoppedBy(results, "clock"));
        assertTrue(Runs.warnings(results, "clock").contains("equilibration was cut short"));
    }

    @Test
    void refusesMoreWalkersThanFitInMemory() {
        Harness.Outcome outcome = Harness.attempt(folder, """
                steps:
                - hubbard: {lattice: chain, size: 62, u: 1}
                - mean_field: {type: rhf}
                - wavefunction
                - gfmc: {walkers: 10000000}
                """);
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("10000000 walkers in one process needs about"), outcome.err());
    }

    @Test
    void refusesAnObservableThatIsNotDiagonal() {
        Harness.Outcome outcome = Harness.attempt(
                folder, new SmallSystem("ghf", 3, 1, 1, 1).workflow(folder, "gfmc: {observables: [rdm1]}"));
        assertEquals(2, outcome.status());
        assertTrue(outcome.err().contains("gfmc cannot measure rdm1"), outcome.err());
    }
}
