package org.sjmf.plugins.localize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.linalg.Matrices;

/** Turns each atom's shells so that z points to its nearest neighbour, and mixes each ns with npz to (s +- pz) / sqrt 2. */
final class Hybrids {
    /** In bohr. Nearer than this to a line is on it, and distances that differ by less are equal. */
    private static final double TOLERANCE = 1e-3;

    private Hybrids() {}

    /** The hybrids, in the places of the atomic orbitals that are the rows of the argument. */
    static double[][] of(AtomicOrbitals basis, double[][] orbitals) {
        double[][] centres = basis.centres();
        double[][][] frames = new double[centres.length][][];
        Arrays.setAll(frames, atom -> frame(centres, atom));
        double[][] hybrids = Matrices.copy(orbitals);
        for (int k = 0; k < basis.count(); k++) {
            int l = basis.l(k);
            if (l > 0) {
                double[] weights = Harmonics.turned(l, basis.m(k), frames[basis.atom(k)]);
                hybrids[k] = new double[orbitals[k].length];
                for (int j : shell(basis, k, l)) {
                    Matrices.add(hybrids[k], weights[l + basis.m(j)], orbitals[j]);
                }
            }
        }
        for (int k = 0; k < basis.count(); k++) {
            if (basis.l(k) == 1 && basis.m(k) == 0) {
                for (int s : shell(basis, k, 0)) {
                    double[] backward = hybrids[s].clone();
                    Matrices.add(backward, -1, hybrids[k]);
                    Matrices.add(hybrids[s], 1, hybrids[k]);
                    hybrids[k] = backward;
                    Matrices.scale(hybrids[s], Math.sqrt(0.5));
                    Matrices.scale(hybrids[k], Math.sqrt(0.5));
                }
            }
        }
        return hybrids;
    }

    /** The vector from one point to another. */
    static double[] from(double[] start, double[] end) {
        return new double[] {end[0] - start[0], end[1] - start[1], end[2] - start[2]};
    }

    /** The orbitals of angular momentum l with the atom and the principal quantum number of orbital k. */
    private static int[] shell(AtomicOrbitals basis, int k, int l) {
        return IntStream.range(0, basis.count())
                .filter(j -> basis.atom(j) == basis.atom(k) && basis.n(j) == basis.n(k) && basis.l(j) == l)
                .toArray();
    }

    /**
     * An atom's x, y and z. In a planar molecule y is normal to the plane, and in a linear one all atoms share x, so
     * that every orbital is even or odd in the mirror planes.
     */
    private static double[][] frame(double[][] centres, int atom) {
        List<double[]> bonds = Arrays.stream(centres)
                .map(centre -> from(centres[atom], centre))
                .filter(bond -> Matrices.norm(bond) > TOLERANCE)
                .toList();
        double[] z = nearest(bonds, new double[] {0, 0, 1});
        // Some component of a unit vector is below 0.58.
        int across = Math.abs(z[0]) < 0.65 ? 0 : Math.abs(z[1]) < 0.65 ? 1 : 2;
        List<double[]> offAxis = bonds.stream()
                .filter(bond -> Matrices.norm(perpendicular(bond, z)) > TOLERANCE)
                .toList();
        double[] x = unit(perpendicular(nearest(offAxis, Matrices.identity(3)[across]), z));
        double[] y = {z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]};
        return new double[][] {x, y, z};
    }

    private static double[] nearest(List<double[]> bonds, double[] otherwise) {
        return unit(bonds.stream()
                .reduce((a, b) -> Matrices.norm(b) < Matrices.norm(a) - TOLERANCE ? b : a)
                .orElse(otherwise));
    }

    private static double[] perpendicular(double[] vector, double[] axis) {
        double[] rest = vector.clone();
        Matrices.add(rest, -Matrices.dot(vector, axis), axis);
        return rest;
    }

    private static double[] unit(double[] vector) {
        double[] unit = vector.clone();
        Matrices.scale(unit, 1 / Matrices.norm(vector));
        return unit;
    }
}
