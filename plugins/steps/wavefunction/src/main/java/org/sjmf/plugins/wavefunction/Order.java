package org.sjmf.plugins.wavefunction;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;

/** Fields that are added to a lattice's hopping, in units of its largest. Their ground state is the start. */
public record Order(
        @Option(
                help = "The pairing field on the nearest bonds: this along x, and minus this along y.",
                defaultValue = "0",
                min = 0,
                max = 100)
        double dWave,

        @Option(help = "The staggered field along z. If left out: 1 with stripes, or else 0.", min = 0, max = 100)
        @Nullable
        Double antiferromagnet,

        @Option(help = "The distance between stripes, at each of which the staggered field changes sign.", min = 2)
        @Nullable
        Integer stripes,

        @Option(help = "The axis along which the stripes follow each other. If left out, the longer.") @Nullable
        Axis axis) {

    /** A direction of the sites' positions. */
    public enum Axis {
        X,
        Y
    }

    public Order {
        if (axis != null && stripes == null) {
            throw new InputException("axis needs stripes");
        }
        if (stripes != null && antiferromagnet != null && antiferromagnet == 0) {
            throw new InputException("stripes are walls in the staggered field, so antiferromagnet must be above 0");
        }
    }

    double field() {
        return Objects.requireNonNullElse(antiferromagnet, stripes == null ? 0.0 : 1.0);
    }

    boolean isMagnetic() {
        return field() > 0;
    }

    boolean isPaired() {
        return dWave > 0;
    }
}
