package org.sjmf.hamiltonian;

import java.util.Arrays;
import java.util.Optional;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.linalg.Matrices;

/**
 * Turns of the orbitals that belong to a wavefunction. A Hamiltonian keeps their product as an annotation, so a state
 * that stores it can be put over the Hamiltonian from before any of them, or from between them.
 */
public final class Turns {
    /** Annotation, M x M: the columns are these orbitals in those from before the first turn. */
    public static final String TURN = "turn";

    private Turns() {}

    /** The Hamiltonian in the orbitals that are these rows in its own. They stay at their sites. */
    public static Hamiltonian apply(Hamiltonian hamiltonian, double[][] orbitals, Team team) {
        return marked(
                hamiltonian,
                OrbitalRotation.apply(hamiltonian, orbitals, team),
                Matrices.multiply(of(hamiltonian), Matrices.transpose(orbitals)));
    }

    /** The Hamiltonian in the orbitals of a stored turn. */
    public static Hamiltonian reach(Hamiltonian hamiltonian, double[][] turn, Team team) {
        double[][] now = of(hamiltonian);
        if (Arrays.deepEquals(now, turn)) {
            return hamiltonian;
        }
        return marked(
                hamiltonian,
                OrbitalRotation.apply(hamiltonian, Matrices.multiply(Matrices.transpose(turn), now), team),
                turn);
    }

    /** Counts some other change of orbitals, such as a localisation, as a turn. */
    public static Hamiltonian countAsTurn(Hamiltonian before, Hamiltonian after) {
        return marked(after, after, Matrices.multiply(of(before), Matrices.transpose(between(before, after))));
    }

    /** Makes a turned Hamiltonian the current one, and takes any mean field along. */
    public static void adopt(StepContext context, Hamiltonian turned) {
        Hamiltonian before = context.hamiltonian();
        if (!before.equals(turned)) {
            Optional<MeanField> meanField = context.meanField();
            context.setHamiltonian(turned);
            meanField.ifPresent(field -> context.setMeanField(OrbitalRotation.apply(field, between(before, turned))));
        }
    }

    private static double[][] of(Hamiltonian hamiltonian) {
        Bundle annotations = hamiltonian.annotations();
        return annotations.has(TURN)
                ? Matrices.fromFlat(annotations.get(TURN).real(), hamiltonian.orbitals())
                : Matrices.identity(hamiltonian.orbitals());
    }

    /** The later orbitals, as rows, in the earlier ones. */
    private static double[][] between(Hamiltonian before, Hamiltonian after) {
        return Matrices.multiply(Matrices.transpose(OrbitalRotation.rotation(after)), OrbitalRotation.rotation(before));
    }

    private static Hamiltonian marked(Hamiltonian sites, Hamiltonian turned, double[][] turn) {
        Bundle annotations = sites.annotations()
                .withAll("", turned.annotations())
                .with(TURN, NdArray.real(Matrices.flat(turn), turn.length, turn.length));
        return new Hamiltonian(
                turned.electrons(), turned.coreEnergy(), turned.oneBody(), turned.twoBody(), annotations);
    }
}
