package org.sjmf.hamiltonian;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.linalg.Matrices;

/** A molecule's Löwdin-orthogonalised atomic orbitals, which PySCF exports carry and Hamiltonians keep as annotations. */
public final class AtomicOrbitals {
    /** What the names of these arrays begin with. */
    public static final String PREFIX = "ao_";

    private static final int MAX_QUANTUM_NUMBER = 1000;
    private static final int MAX_ANGULAR_MOMENTUM = 15;

    private final double[][] lowdin;
    private final long[] labels;
    private final double[][] centres;

    /** Checks the arrays of an export with so many orbitals. */
    public AtomicOrbitals(Bundle arrays, int orbitals) {
        int count = arrays.get("ao_labels").size() / 4;
        int atoms = arrays.get("ao_centres").size() / 3;
        if (count < orbitals || atoms == 0) {
            throw new InputException("'ao_labels' needs a row for each of at least " + orbitals
                    + " atomic orbitals, and 'ao_centres' one for each atom");
        }
        lowdin = Matrices.fromFlat(arrays.finite("ao_lowdin", count, orbitals).real(), count);
        labels = arrays.finite("ao_labels", count, 4).integers();
        centres = Matrices.fromFlat(arrays.finite("ao_centres", atoms, 3).real(), atoms);
        boolean small = Arrays.stream(labels).allMatch(x -> -MAX_QUANTUM_NUMBER < x && x < Integer.MAX_VALUE);
        for (int k = 0; k < count; k++) {
            if (!small
                    || atom(k) < 0
                    || atom(k) >= atoms
                    || l(k) > MAX_ANGULAR_MOMENTUM
                    || Math.abs(m(k)) > Math.max(0, l(k))) {
                throw new InputException("row " + k + " of 'ao_labels' is not a valid (atom, n, l, m)");
            }
        }
        double[][] overlap = Matrices.multiply(Matrices.transpose(lowdin), lowdin);
        Matrices.add(overlap, -1, Matrices.identity(orbitals));
        if (!(Matrices.dot(overlap, overlap) < 1e-8)) {
            throw new InputException("the columns of 'ao_lowdin' are not orthonormal");
        }
    }

    public static boolean areIn(Bundle arrays) {
        return arrays.has("ao_lowdin");
    }

    public int count() {
        return lowdin.length;
    }

    public int atom(int k) {
        return (int) labels[4 * k];
    }

    /** The principal quantum number, as in PySCF's labels. */
    public int n(int k) {
        return (int) labels[4 * k + 1];
    }

    /** The angular momentum; negative for a Cartesian function beyond p, which has none. */
    public int l(int k) {
        return (int) labels[4 * k + 2];
    }

    /** The index of the real spherical harmonic: 1, -1 and 0 for px, py and pz. */
    public int m(int k) {
        return (int) labels[4 * k + 3];
    }

    /** The atoms' positions in bohr, one in each row. */
    public double[][] centres() {
        return Matrices.copy(centres);
    }

    /** Each atomic orbital's overlaps with the Hamiltonian's current orbitals, in a row. */
    public double[][] in(Hamiltonian hamiltonian) {
        return Matrices.multiply(lowdin, OrbitalRotation.rotation(hamiltonian));
    }
}
