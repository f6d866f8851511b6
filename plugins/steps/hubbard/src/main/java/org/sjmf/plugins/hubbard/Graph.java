package org.sjmf.plugins.hubbard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** Reads the options {@code bonds} and {@code positions}. An error names the entry. */
final class Graph {
    private Graph() {}

    /** An entry without a hopping has {@code t}. */
    static List<Bond> bonds(int sites, List<List<Double>> entries, double t) {
        List<Bond> bonds = new ArrayList<>();
        Map<List<Integer>, Integer> seen = new HashMap<>();
        for (int k = 0; k < entries.size(); k++) {
            List<Double> entry = entries.get(k);
            String place = "'bonds': " + name(entries, k);
            if (entry.size() < 2 || entry.size() > 3 || !entry.stream().allMatch(Double::isFinite)) {
                throw new InputException(place + " must be [i, j, t], or [i, j] for the hopping 't'");
            }
            for (double site : entry.subList(0, 2)) {
                if (site != Math.rint(site) || site < 0 || site >= sites) {
                    throw new InputException(place + " names the site " + text(site) + ", which is out of range: the "
                            + sites + " sites are the whole numbers from 0 to " + (sites - 1));
                }
            }
            Bond bond = new Bond(entry.get(0).intValue(), entry.get(1).intValue(), entry.size() > 2 ? entry.get(2) : t);
            if (bond.i() == bond.j()) {
                throw new InputException(place + " joins the site " + bond.i() + " to itself");
            }
            Integer earlier = seen.putIfAbsent(bond.ends(), k);
            if (earlier != null) {
                throw new InputException(place + " repeats " + name(entries, earlier)
                        + " so the bond is given twice; one entry makes the hops in both directions");
            }
            bonds.add(bond);
        }
        return bonds;
    }

    static Bundle annotations(int sites, @Nullable List<List<Double>> positions) {
        if (positions == null) {
            return Bundle.EMPTY;
        }
        if (positions.size() != sites) {
            throw new InputException(
                    "'positions' needs a row for each of the " + sites + " sites, but has " + positions.size());
        }
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < sites; k++) {
            List<Double> row = positions.get(k);
            if (row.isEmpty() || row.size() > 3 || !row.stream().allMatch(Double::isFinite)) {
                throw new InputException("'positions': " + name(positions, k) + " must be [x], [x, y] or [x, y, z]");
            }
            points.add(
                    Arrays.copyOf(row.stream().mapToDouble(Double::doubleValue).toArray(), 3));
        }
        return Bundle.EMPTY.with(Hamiltonian.POSITIONS, LatticeGeometry.ofVectors(points));
    }

    private static String name(List<List<Double>> entries, int k) {
        return "entry " + (k + 1) + ", "
                + entries.get(k).stream().map(Graph::text).toList() + ",";
    }

    private static String text(double value) {
        return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    }
}
