package org.sjmf.hamiltonian.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.AtomicOrbitals;
import org.sjmf.hamiltonian.Turns;
import org.sjmf.linalg.Matrices;

/** Reads what a Hamiltonian's annotations say of its sites. Vectors have three Cartesian coordinates. */
public final class LatticeGeometry {
    /** Annotation, B x 2: the pairs of nearest neighbours, each once. */
    public static final String BONDS = "lattice.bonds";
    /** Annotation, k x 3: the vectors of the unit cell. A graph has bonds and no cell. */
    public static final String CELL = "lattice.cell";
    /** Annotation, k x 3: the vectors of the coarsest Bravais lattice that holds every site. */
    public static final String GRID = "lattice.grid";
    /** Annotation, k x 3: the sides of the cluster, open ones included. */
    public static final String SIDES = "lattice.sides";
    /** Annotation, for each period: the phase in turns that an electron takes on the way round, 0 or 1/2. */
    public static final String TWISTS = "lattice.twists";

    private final Bundle annotations;

    public LatticeGeometry(Hamiltonian hamiltonian) {
        annotations = hamiltonian.annotations();
    }

    /** Whether the orbitals are sites, and not those of a molecule or of a file. */
    public boolean isModel() {
        return isGraph() || (hasPositions() && !AtomicOrbitals.areIn(annotations));
    }

    /** Whether the sites are known only by their bonds, whatever positions they are drawn at. */
    public boolean isGraph() {
        return annotations.has(BONDS) && !annotations.has(CELL);
    }

    /** Whether a model's orbitals have been turned, so that each is a mixture of sites. */
    public boolean isTurned() {
        return isModel() && annotations.has(Turns.TURN);
    }

    public boolean hasPositions() {
        return annotations.has(Hamiltonian.POSITIONS);
    }

    public double[][] positions() {
        return vectors(Hamiltonian.POSITIONS);
    }

    public Periods periods() {
        return new Periods(vectors(Hamiltonian.PERIODS));
    }

    public double[] twists() {
        return annotations.has(TWISTS)
                ? annotations.get(TWISTS).real()
                : new double[periods().count()];
    }

    public List<int[]> bonds() {
        long[] ends = annotations.has(BONDS) ? annotations.get(BONDS).integers() : new long[0];
        return IntStream.range(0, ends.length / 2)
                .mapToObj(k -> new int[] {(int) ends[2 * k], (int) ends[2 * k + 1]})
                .toList();
    }

    /** The rows of an annotation; none if it is absent. */
    public double[][] vectors(String name) {
        return annotations.has(name)
                ? Matrices.fromFlat(
                        annotations.get(name).real(), annotations.get(name).size() / 3)
                : new double[0][];
    }

    public static NdArray ofVectors(List<double[]> vectors) {
        return NdArray.real(vectors.stream().flatMapToDouble(Arrays::stream).toArray(), vectors.size(), 3);
    }

    public static NdArray ofBonds(List<int[]> bonds) {
        return NdArray.integer(
                bonds.stream().flatMapToInt(Arrays::stream).asLongStream().toArray(), bonds.size(), 2);
    }
}
