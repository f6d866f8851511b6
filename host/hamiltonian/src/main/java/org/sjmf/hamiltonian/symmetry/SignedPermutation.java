package org.sjmf.hamiltonian.symmetry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sjmf.api.InputException;

/** Takes spatial orbital p to {@code sign(p)} times orbital {@code image(p)}, for both spins. Immutable. */
public final class SignedPermutation {
    private final int[] images;
    private final int[] signs;

    private SignedPermutation(int[] images, int[] signs) {
        this.images = images;
        this.signs = signs;
    }

    public static SignedPermutation identity(int orbitals) {
        return of(IntStream.range(0, orbitals).toArray());
    }

    /** A permutation with every sign +1. */
    public static SignedPermutation of(int[] images) {
        return of(images, Arrays.stream(images).map(image -> 1).toArray());
    }

    /** An {@link InputException} unless the images hold each of 0 to M - 1 once, and each has a sign of 1 or -1. */
    public static SignedPermutation of(int[] images, int[] signs) {
        boolean[] seen = new boolean[images.length];
        for (int image : images) {
            if (image < 0 || image >= images.length || seen[image]) {
                throw new InputException("a permutation of " + images.length + " orbitals must hold each of 0 to "
                        + (images.length - 1) + " once, but " + image + " is out of range or repeated");
            }
            seen[image] = true;
        }
        if (signs.length != images.length || Arrays.stream(signs).anyMatch(sign -> Math.abs(sign) != 1)) {
            throw new InputException(
                    "a permutation of " + images.length + " orbitals needs as many signs, each 1 or -1");
        }
        return new SignedPermutation(images.clone(), signs.clone());
    }

    /** The number of orbitals. */
    public int size() {
        return images.length;
    }

    public int image(int p) {
        return images[p];
    }

    public int sign(int p) {
        return signs[p];
    }

    /** This operation, followed by another. */
    public SignedPermutation then(SignedPermutation next) {
        return new SignedPermutation(
                Arrays.stream(images).map(next::image).toArray(),
                IntStream.range(0, size())
                        .map(p -> signs[p] * next.sign(images[p]))
                        .toArray());
    }

    SignedPermutation inverse() {
        int[] sources = new int[size()];
        IntStream.range(0, size()).forEach(p -> sources[images[p]] = p);
        return new SignedPermutation(
                sources, Arrays.stream(sources).map(this::sign).toArray());
    }

    /** This or its negative, whichever has the sign +1 for orbital 0. On N electrons the two differ by (-1)^N. */
    SignedPermutation normalised() {
        return signs[0] > 0
                ? this
                : new SignedPermutation(
                        images, Arrays.stream(signs).map(sign -> -sign).toArray());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SignedPermutation that
                && Arrays.equals(images, that.images)
                && Arrays.equals(signs, that.signs);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(images) + Arrays.hashCode(signs);
    }

    @Override
    public String toString() {
        return "permutation " + Arrays.toString(images) + ", signs " + Arrays.toString(signs);
    }
}
