package org.sjmf.plugins.wavefunction;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;

/** The generators of a symmetry group, and the character to project on. */
public record Symmetry(
        @Option(help = "Includes a periodic lattice's translations.", defaultValue = "false")
        boolean translations,

        @Option(help = "Includes the point group of the lattice, chain or molecule.", defaultValue = "false")
        boolean pointGroup,

        @Option(help = "Further generators.", defaultValue = "[]")
        List<Generator> generators,

        @Option(help = "Includes the half turn that flips all spins; its character is (-1)^S.", defaultValue = "false")
        boolean spinFlip,

        @Option(
                help = "1 or -1 for each generator, in the order above. If left out, those with the most weight"
                        + " in the state.",
                min = -1,
                max = 1)
        @Nullable
        List<Integer> characters,

        @Option(
                help =
                        "With translations: one whole number for each period, the momentum in units of 2 pi over it. k and -k are one choice.")
        @Nullable
        List<Integer> momentum) {
    public Symmetry {
        if (momentum != null && (!translations || characters != null)) {
            throw new InputException("momentum needs 'translations: true', and takes the place of characters");
        }
    }

    /** A signed permutation of the orbitals. */
    public record Generator(
            @Option(help = "Where each orbital goes, counting from 0.", min = 0)
            List<Integer> permutation,

            @Option(help = "The sign, 1 or -1, that each orbital takes along; all 1 if left out.", min = -1, max = 1)
            @Nullable
            List<Integer> signs) {
        SignedPermutation operation() {
            int[] images = permutation.stream().mapToInt(Integer::intValue).toArray();
            return signs == null
                    ? SignedPermutation.of(images)
                    : SignedPermutation.of(
                            images, signs.stream().mapToInt(Integer::intValue).toArray());
        }
    }
}
