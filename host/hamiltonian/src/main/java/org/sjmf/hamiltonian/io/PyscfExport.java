package org.sjmf.hamiltonian.io;

import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.hamiltonian.Limits;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.platform.machine.Memory;

/** The arrays that Python's {@code sjmf.export} writes; docs/systems.md gives their layout. */
public final class PyscfExport {
    private static final int FORMAT = 1;
    private static final double SYMMETRY_TOLERANCE = 1e-6;

    private PyscfExport() {}

    /** The Hamiltonian in the arrays; an {@link InputException} if they are not a sound export. */
    public static Hamiltonian decode(Bundle arrays) {
        if (!arrays.has("one_body")) {
            throw new InputException("it holds the arrays " + arrays.names()
                    + ", which are not integrals; write the file with sjmf.export");
        }
        if (arrays.integer("format") != FORMAT) {
            throw new InputException("it has the format " + arrays.integer("format") + ", but this release reads "
                    + FORMAT + "; export it again or upgrade SJMF");
        }
        int m = (int) Math.round(Math.sqrt(arrays.get("one_body").size()));
        Limits.requireOrbitals(m);
        Bundle annotations = Bundle.EMPTY;
        if (AtomicOrbitals.areIn(arrays)) {
            new AtomicOrbitals(arrays, m);
            annotations = annotations.withAll(AtomicOrbitals.PREFIX, arrays.under(AtomicOrbitals.PREFIX));
        }
        return new Hamiltonian(
                electrons(arrays), real(arrays, "core_energy")[0], oneBody(arrays, m), twoBody(arrays, m), annotations);
    }

    private static Electrons electrons(Bundle arrays) {
        long[] counts = arrays.finite("electrons", 2).integers();
        if (counts[0] != (int) counts[0] || counts[1] != (int) counts[1]) {
            throw new InputException("the array 'electrons' holds impossible counts");
        }
        return new Electrons((int) counts[0], (int) counts[1]);
    }

    private static double[] oneBody(Bundle arrays, int m) {
        double[] given = real(arrays, "one_body", m, m);
        double[] h = new double[m * m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                if (Math.abs(given[p * m + q] - given[q * m + p]) > SYMMETRY_TOLERANCE) {
                    throw new InputException("the array 'one_body' is not symmetric at [" + p + ", " + q + "]");
                }
                h[p * m + q] = OrbitalRotation.screened(given[p * m + q] / 2 + given[q * m + p] / 2);
            }
        }
        return h;
    }

    private static TwoBodyIntegrals twoBody(Bundle arrays, int m) {
        long pairs = m * (m + 1L) / 2;
        double[] packed = real(arrays, "two_body", (int) Math.min(Integer.MAX_VALUE, pairs * (pairs + 1) / 2));
        Memory.require(12.0 * packed.length, "storing the integrals");
        TwoBodyIntegrals.Builder builder = TwoBodyIntegrals.builder(m);
        int offset = 0;
        for (int p = 0; p < m; p++) {
            for (int q = 0; q <= p; q++) {
                OrbitalRotation.store(builder, p, q, packed, offset);
                offset += p * (p + 1) / 2 + q + 1;
            }
        }
        return builder.build();
    }

    private static double[] real(Bundle arrays, String name, int... shape) {
        NdArray array = arrays.finite(name, shape);
        if (array.type() == NdArray.Type.COMPLEX) {
            throw new InputException("the array '" + name + "' holds complex integrals; use real orbitals");
        }
        return array.real();
    }
}
