package org.sjmf.hamiltonian.symmetry;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.system.Hamiltonian;

/** Tests operations against a Hamiltonian's integrals, and finds the signs that make a permutation a symmetry. */
final class Invariance {
    /** Loose enough for screened files and for iteratively localised orbitals. */
    static final double TOLERANCE = 1e-5;

    /** An integral this large has a definite sign. */
    private static final double SIGNIFICANT = 2 * TOLERANCE;

    private final Hamiltonian hamiltonian;
    private final int m;

    /** Each integral fixes the product of its orbitals' signs. These integrals are independent modulo 2, and fix all. */
    private final List<int[]> witnesses = new ArrayList<>();

    /** Their orbitals in echelon form, by leading orbital. Bit M + k stands for the k-th witness. */
    private final @Nullable BitSet[] echelon;

    Invariance(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian;
        m = hamiltonian.orbitals();
        echelon = new BitSet[m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                if (Math.abs(hamiltonian.oneBody(p, q)) > SIGNIFICANT) {
                    consider(p, q);
                }
            }
        }
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> {
            if (witnesses.size() < m - 1 && Math.abs(value) > SIGNIFICANT) {
                consider(p, q, r, s);
            }
        });
    }

    /** Equal for two orbitals if every symmetry that only changes signs treats them alike. */
    BitSet parities(int p) {
        return reduced(p).get(0, m);
    }

    /** The permutation with signs that make it a symmetry, if there are any. */
    Optional<SignedPermutation> withSigns(int[] images) {
        SignedPermutation plain = SignedPermutation.of(images);
        BitSet negative = new BitSet();
        for (int k = 0; k < witnesses.size(); k++) {
            int[] orbitals = witnesses.get(k);
            negative.set(m + k, integral(orbitals) * integral(moved(plain, orbitals)) < 0);
        }
        int[] signs = new int[m];
        for (int p = 0; p < m; p++) {
            BitSet row = echelon[p];
            if (row != null) {
                BitSet common = (BitSet) row.clone();
                common.and(negative);
                negative.set(p, common.cardinality() % 2 == 1);
            }
            signs[p] = negative.get(p) ? -1 : 1;
        }
        return Optional.of(SignedPermutation.of(images, signs))
                .filter(signed -> violation(signed).isEmpty());
    }

    /** Describes the first integral that the operation changes. */
    Optional<String> violation(SignedPermutation g) {
        for (int p = 0; p < m; p++) {
            for (int q = 0; q <= p; q++) {
                double image = g.sign(p) * g.sign(q) * hamiltonian.oneBody(g.image(p), g.image(q));
                if (Math.abs(image - hamiltonian.oneBody(p, q)) > TOLERANCE) {
                    return Optional.of(describe(g, image, p, q));
                }
            }
        }
        List<String> found = new ArrayList<>();
        hamiltonian.twoBody().forEach((p, q, r, s, value) -> {
            if (found.isEmpty() && Math.abs(value) > TOLERANCE) {
                double image = g.sign(p)
                        * g.sign(q)
                        * g.sign(r)
                        * g.sign(s)
                        * hamiltonian.twoBody().get(g.image(p), g.image(q), g.image(r), g.image(s));
                if (Math.abs(image - value) > TOLERANCE) {
                    found.add(describe(g, image, p, q, r, s));
                }
            }
        });
        return found.stream().findFirst();
    }

    private void consider(int... orbitals) {
        BitSet row = reduced(orbitals);
        int leading = row.previousSetBit(m - 1);
        if (leading >= 0) {
            row.set(m + witnesses.size());
            witnesses.add(orbitals);
            echelon[leading] = row;
        }
    }

    private BitSet reduced(int... orbitals) {
        BitSet row = new BitSet();
        IntStream.of(orbitals).forEach(row::flip);
        for (int p = row.previousSetBit(m - 1); p >= 0; p = row.previousSetBit(p - 1)) {
            BitSet pivot = echelon[p];
            if (pivot != null) {
                row.xor(pivot);
            }
        }
        return row;
    }

    private double integral(int[] i) {
        return i.length == 2
                ? hamiltonian.oneBody(i[0], i[1])
                : hamiltonian.twoBody().get(i[0], i[1], i[2], i[3]);
    }

    private static int[] moved(SignedPermutation g, int[] orbitals) {
        return IntStream.of(orbitals).map(g::image).toArray();
    }

    private String describe(SignedPermutation g, double image, int... orbitals) {
        return String.format(
                Locale.ROOT,
                "%s is %.6f, but its image %s, with the signs, is %.6f",
                name(orbitals),
                integral(orbitals),
                name(moved(g, orbitals)),
                image);
    }

    private static String name(int[] i) {
        return i.length == 2
                ? "h[" + i[0] + ", " + i[1] + "]"
                : "(" + i[0] + " " + i[1] + "|" + i[2] + " " + i[3] + ")";
    }
}
