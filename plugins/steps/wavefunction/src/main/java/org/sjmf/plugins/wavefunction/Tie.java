package org.sjmf.plugins.wavefunction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.engine.form.Ties;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.Symmetries;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;

/** The symmetries that tie a state's parameters. With none, they are free. */
public record Tie(
        @Option(
                help =
                        "The parameters repeat after so many unit cells along each closed side; one number stands for all.",
                min = 1)
        @Nullable
        List<Integer> cell,

        @Option(help = "Includes the point group of the lattice, chain or molecule.", defaultValue = "false")
        boolean pointGroup,

        @Option(help = "Further generators.", defaultValue = "[]")
        List<Symmetry.Generator> generators,

        @Option(help = "Whether the references are tied as well as the Jastrow.", defaultValue = "true")
        boolean references) {

    Ties of(Hamiltonian hamiltonian) {
        List<SignedPermutation> all = new ArrayList<>();
        if (cell != null) {
            all.addAll(steps(cell, Symmetries.translations(hamiltonian)));
        }
        if (pointGroup) {
            List<SignedPermutation> found = Symmetries.pointGroup(hamiltonian);
            if (found.isEmpty()) {
                throw new InputException(
                        "tie: no point-group operation permutes these orbitals; leave point_group out, or give generators");
            }
            all.addAll(found);
        }
        for (Symmetry.Generator generator : generators) {
            Symmetries.check(hamiltonian, generator.operation());
            all.add(generator.operation());
        }
        return Ties.checked(all, references);
    }

    /** How many of the cell the lattice holds. */
    int cells(Hamiltonian hamiltonian) {
        return cell == null
                ? 1
                : SymmetryGroup.generatedBy(hamiltonian.orbitals(), steps(cell, Symmetries.translations(hamiltonian)))
                        .order();
    }

    /** The translations by a whole cell, without those that go once round the lattice. */
    private static List<SignedPermutation> steps(List<Integer> cell, List<SignedPermutation> translations) {
        if (translations.isEmpty()) {
            throw new InputException(
                    "tie: cell needs a periodic or antiperiodic lattice; leave it out, or give generators");
        }
        if (cell.size() != 1 && cell.size() != translations.size()) {
            throw new InputException("tie: cell needs one number, or one for each of the lattice's "
                    + translations.size() + " independent translations, but has " + cell);
        }
        List<SignedPermutation> steps = new ArrayList<>();
        for (int axis = 0; axis < translations.size(); axis++) {
            SignedPermutation unit = translations.get(axis);
            int length = cell.get(Math.min(axis, cell.size() - 1));
            int order = SymmetryGroup.phasesOf(unit, 0).size();
            if (order % length != 0) {
                throw new InputException("tie: the cell " + cell + " does not tile the lattice, since " + length
                        + " does not divide the " + order + " steps that lead round it");
            }
            if (length < order) {
                steps.add(Collections.nCopies(length, unit).stream()
                        .reduce(SignedPermutation::then)
                        .orElseThrow());
            }
        }
        return steps;
    }
}
