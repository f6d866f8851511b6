package org.sjmf.plugins.rdm;

import org.sjmf.api.NdArray;
import org.sjmf.api.step.StepContext;

/** The text files of other programs: the number of orbitals, then lines of four indices from 0 and a value. */
public enum TextLayout {
    /** {@code spatialRDM.0.0.txt}, with the lines {@code p r q s rdm2[p, q, r, s]}. */
    DICE,
    /** {@code spatial_twopdm.0.0.txt}, with the lines {@code p r s q rdm2[p, q, r, s] / 2}. */
    BLOCK,
    NONE;

    /** Readers start from zeros, so elements as small as this are left out. */
    private static final double NEGLIGIBLE = 1e-14;

    void write(NdArray rdm2, StepContext context) {
        if (this != NONE) {
            context.write(this == DICE ? "spatialRDM.0.0.txt" : "spatial_twopdm.0.0.txt", format(rdm2));
        }
    }

    private String format(NdArray rdm2) {
        int m = rdm2.shape()[0];
        double[] values = rdm2.real();
        StringBuilder text = new StringBuilder().append(m).append('\n');
        for (int line = 0; line < values.length; line++) {
            int p = line / (m * m * m);
            int r = line / (m * m) % m;
            int third = line / m % m;
            int fourth = line % m;
            double value = this == DICE
                    ? values[((p * m + third) * m + r) * m + fourth]
                    : values[((p * m + fourth) * m + r) * m + third] / 2;
            if (Math.abs(value) > NEGLIGIBLE) {
                text.append(p).append(' ').append(r).append(' ').append(third).append(' ');
                text.append(fourth).append(' ').append(value).append('\n');
            }
        }
        return text.toString();
    }
}
