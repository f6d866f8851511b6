package org.sjmf.plugins.nevpt2;

import java.nio.file.Path;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.platform.files.Npz;

/** The step's file of integrals, laid out for the products that each sample needs. Immutable. */
final class OuterIntegrals {
    private final Potentials inner;
    private final Panels active;
    private final double[][] exchange;
    private final OuterShell virtual;
    private final OuterShell core;

    private OuterIntegrals(Bundle arrays, int orbitals) {
        inner = new Potentials(arrays, "active", orbitals, orbitals);
        virtual = new OuterShell(Potentials.of(arrays, "virtual", orbitals), inner, true);
        core = new OuterShell(Potentials.of(arrays, "core", orbitals), inner, false);
        int operators = Neighbourhood.operators(orbitals);
        active = new Panels(operators, operators);
        exchange = new double[orbitals * orbitals][operators];
        for (int a = 0; a < orbitals; a++) {
            for (int b = 0; b < orbitals; b++) {
                active.setRow(Neighbourhood.operator(a, b), inner.coefficients(a, b, false));
                for (int k = 0; k < exchange.length; k++) {
                    exchange[k][Neighbourhood.operator(a, b)] += inner.integral(a, k / orbitals, b, k % orbitals);
                }
            }
        }
    }

    static OuterIntegrals read(Path file, int orbitals) {
        Bundle arrays = Npz.read(file);
        try {
            return new OuterIntegrals(arrays, orbitals);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    int orbitals() {
        return inner.count();
    }

    /** {@link Potentials#reordering} of two active orbitals. */
    double reordering(int a, int i) {
        return inner.reordering(a, i);
    }

    /** U(a, b) of the active orbitals in the symmetric operators, in the row of the operator that holds E(a, b). */
    Panels active() {
        return active;
    }

    /** For {@code i * M + c}: the sum of (ai|bc) over the E(a, b) of each symmetric operator. */
    double[] exchange(int pair) {
        return exchange[pair];
    }

    OuterShell virtual() {
        return virtual;
    }

    OuterShell core() {
        return core;
    }
}
