package org.sjmf.numerics.sampling;

import java.util.random.RandomGenerator;
import org.sjmf.api.wavefunction.Walker;

/** Finds a determinant of large amplitude. */
public final class StartingPoint {
    private StartingPoint() {}

    /** Leaves the walker at such a determinant, and returns it. */
    public static int[] find(Walker walker, RandomGenerator random) {
        throw new UnsupportedOperationException();
    }
}
