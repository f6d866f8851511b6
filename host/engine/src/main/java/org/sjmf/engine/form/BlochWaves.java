package org.sjmf.engine.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.hamiltonian.symmetry.SymmetryGroup;

/** The natural orbitals of a density matrix that is averaged over some symmetries, each an eigenvector of them all. */
final class BlochWaves {
    private BlochWaves() {}

    /** Those on a set of spin orbitals, the fullest first. They are fewer than the set if the symmetries do not commute. */
    static List<Eigenpair> of(ZMatrixRMaj density, BitSet support, List<SignedPermutation> generators) {
        List<Eigenpair> waves = new ArrayList<>();
        collect(density, support, generators, List.of(), waves);
        waves.sort(Comparator.comparingDouble(wave -> -wave.value));
        return waves;
    }

    /** Adds those that have these phases under the first generators. */
    private static void collect(
            ZMatrixRMaj density,
            BitSet support,
            List<SignedPermutation> generators,
            List<Double> phases,
            List<Eigenpair> waves) {
        Orbits orbits = new Orbits(density.numRows);
        for (int p = 0; p < density.numRows; p++) {
            for (int k = 0; k < phases.size(); k++) {
                SignedPermutation g = generators.get(k);
                orbits.tie(p, TiedValues.image(g, p), Orbits.turns(TiedValues.sign(g, p)) - phases.get(k));
            }
            if (!support.get(p)) {
                orbits.zero(p);
            }
        }
        OrbitBasis basis = orbits.subspace();
        if (basis.dimension() == 0) {
            return;
        }
        if (phases.size() == generators.size()) {
            Eigenpair.of(block(density, basis))
                    .forEach(wave -> waves.add(new Eigenpair(wave.value, basis.expand(wave.vector))));
            return;
        }
        for (double phase : SymmetryGroup.phasesOf(generators.get(phases.size()), 1)) {
            collect(
                    density,
                    support,
                    generators,
                    Stream.concat(phases.stream(), Stream.of(phase)).toList(),
                    waves);
        }
    }

    /** B^+ density B. */
    private static ZMatrixRMaj block(ZMatrixRMaj density, OrbitBasis basis) {
        ZMatrixRMaj block = new ZMatrixRMaj(basis.dimension(), basis.dimension());
        for (int k = 0; k < basis.dimension(); k++) {
            double[] unit = new double[2 * basis.dimension()];
            unit[2 * k] = 1;
            ZMatrixRMaj column = new ZMatrixRMaj(density.numRows, 1, true, basis.expand(unit));
            new Eigenpair(0, basis.reduce(ComplexMatrices.times(density, column).data)).write(1, block, k);
        }
        return block;
    }
}
