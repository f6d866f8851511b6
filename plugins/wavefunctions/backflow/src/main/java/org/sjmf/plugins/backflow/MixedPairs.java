package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;

/**
 * Local backflow on pairs of an up and a down electron. With holes in place of the minority's electrons such a state is a
 * determinant (Yokoyama and Shiba, J. Phys. Soc. Jpn. 57, 2482), so it is {@link MixedOrbitals} of those particles.
 */
record MixedPairs(MixedOrbitals particles, Electrons electrons) implements Reference {
    private static final String HOLES = "backflow_holes";

    /** The particles' orbitals [[F, unpaired], [1, 0]], majority first, if these arrays are those of such pairs. */
    static Optional<NdArray> orbitalsOf(Bundle plain, Hamiltonian system) {
        int m = system.orbitals();
        if (!plain.has("pairing") || !Arrays.equals(plain.get("pairing").shape(), new int[] {m, m})) {
            return Optional.empty();
        }
        int excess = Math.abs(system.electrons().up() - system.electrons().down());
        int minority = minority(system.electrons());
        List<Function<NdArray, double[]>> parts = List.of(NdArray::real, NdArray::imaginary);
        double[][] c = new double[2][2 * m * (m + excess)];
        for (int part = 0; part < 2; part++) {
            double[] pairing = parts.get(part).apply(plain.get("pairing"));
            double[] unpaired = excess == 0 ? new double[0] : parts.get(part).apply(plain.get("unpaired"));
            for (int p = 0; p < m; p++) {
                int row = ((1 - minority) * m + p) * (m + excess);
                for (int q = 0; q < m; q++) {
                    c[part][row + q] = pairing[minority == 1 ? p * m + q : q * m + p];
                }
                System.arraycopy(unpaired, p * excess, c[part], row + m, excess);
                c[0][(minority * m + p) * (m + excess) + p] = 1;
            }
        }
        return Optional.of(NdArray.complex(c[0], c[1], 2 * m, m + excess));
    }

    static boolean areIn(Bundle arrays) {
        return arrays.has(HOLES);
    }

    static MixedPairs load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        int count = orbitals + Math.abs(electrons.up() - electrons.down());
        if (arrays.integer(HOLES) != minority(electrons)) {
            throw new InputException(
                    "'" + HOLES + "' must be " + minority(electrons) + " for these numbers of up and down electrons");
        }
        return new MixedPairs(MixedOrbitals.load(arrays, orbitals, count, complex), electrons);
    }

    private static int minority(Electrons electrons) {
        return electrons.up() < electrons.down() ? 0 : 1;
    }

    @Override
    public String label() {
        return (particles.complex ? "K" : "") + "UBCS-LBF";
    }

    @Override
    public double[] parameters() {
        return particles.parameters();
    }

    @Override
    public Reference withParameters(double[] next) {
        return new MixedPairs(particles.withParameters(next), electrons);
    }

    @Override
    public List<ParameterBlock> blocks() {
        return particles.blocks();
    }

    @Override
    public Reference perturbed(RandomGenerator random, double size) {
        return new MixedPairs(particles.perturbed(random, size), electrons);
    }

    @Override
    public Bundle arrays() {
        return particles.arrays().with(HOLES, (long) minority(electrons));
    }

    @Override
    public ReferenceWalker walker() {
        return new ParticleHoleWalker(particles.walker(), particles.sites, minority(electrons));
    }
}
