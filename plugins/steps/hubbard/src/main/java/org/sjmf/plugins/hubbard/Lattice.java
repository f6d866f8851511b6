package org.sjmf.plugins.hubbard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.Limits;
import org.sjmf.hamiltonian.lattice.LatticeGeometry;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;
import org.sjmf.plugins.hubbard.UnitCell.Point;

/** A cluster of a lattice, spanned by two sides. Sites are numbered within a cell, then along x, then along y. */
final class Lattice {
    /** A side, with the other one. */
    private record Side(Point vector, Point other, Boundary boundary) {
        int winding(Point point) {
            return Math.floorDiv(point.cross(other), vector.cross(other));
        }
    }

    /**
     * A bond of the infinite lattice, brought into the cluster.
     *
     * @param sign -1 across an antiperiodic edge
     * @param crossings how many edges it crosses
     */
    record Link(int i, int j, Point step, int sign, int crossings) {
        Bond bond(double hopping) {
            return new Bond(i, j, sign * hopping);
        }
    }

    private final UnitCell cell;
    private final int dimensions;
    private final List<Side> sides;
    private final List<Point> sites = new ArrayList<>();
    private final Map<Point, Integer> index = new HashMap<>();

    Lattice(Shape shape, int lx, int ly, Boundary first, Boundary second) {
        cell = UnitCell.of(shape);
        dimensions = shape == Shape.CHAIN ? 1 : 2;
        boolean tilted = shape == Shape.TILTED;
        int width = tilted ? 2 * lx : lx;
        Limits.requireOrbitals((long) width * ly * cell.basis().size());
        Point a = tilted ? new Point(lx, lx) : cell.first().times(lx);
        Point b = tilted ? new Point(lx, -lx) : cell.second().times(ly);
        sides = List.of(new Side(a, b, first), new Side(b, a, second));
        // A 2L x L rectangle holds each site of a tilted cell once, but open edges must be the cell's own.
        boolean open = first == Boundary.OPEN || second == Boundary.OPEN;
        for (int y = 0; y < ly; y++) {
            for (int x = 0; x < width; x++) {
                for (Point offset : cell.basis()) {
                    Point site = offset.plus(x, cell.first()).plus(y, cell.second());
                    index.put(reduce(site), sites.size());
                    sites.add(open ? reduce(site) : site);
                }
            }
        }
    }

    int count() {
        return sites.size();
    }

    List<Link> nearest() {
        return links(1);
    }

    List<Link> second() {
        return links(cell.secondSquare());
    }

    /** At most one link between two sites, the one that crosses fewest edges, and none from a site to itself. */
    static List<Link> once(List<Link> links) {
        Map<List<Integer>, Link> kept = new LinkedHashMap<>();
        links.stream()
                .filter(link -> link.i() != link.j())
                .forEach(link -> kept.merge(
                        link.bond(1).ends(), link, (old, next) -> next.crossings() < old.crossings() ? next : old));
        return List.copyOf(kept.values());
    }

    Bundle annotations() {
        Bundle annotations = Bundle.EMPTY
                .with(Hamiltonian.POSITIONS, coordinates(sites.stream()))
                .with(
                        LatticeGeometry.CELL,
                        coordinates(Stream.of(cell.first(), cell.second()).limit(dimensions)))
                .with(
                        LatticeGeometry.GRID,
                        LatticeGeometry.ofVectors(cell.grid().subList(0, dimensions)))
                .with(
                        LatticeGeometry.SIDES,
                        coordinates(sides.stream().map(Side::vector).limit(dimensions)));
        List<Side> closed =
                sides.stream().filter(side -> side.boundary() != Boundary.OPEN).toList();
        double[] twists = closed.stream()
                .mapToDouble(side -> side.boundary() == Boundary.ANTIPERIODIC ? 0.5 : 0)
                .toArray();
        return closed.isEmpty()
                ? annotations
                : annotations
                        .with(Hamiltonian.PERIODS, coordinates(closed.stream().map(Side::vector)))
                        .with(LatticeGeometry.TWISTS, twists);
    }

    private List<Link> links(int square) {
        List<Point> steps = cell.steps(square);
        List<Link> links = new ArrayList<>();
        for (int p = 0; p < count(); p++) {
            for (Point step : steps) {
                link(p, step).ifPresent(links::add);
            }
        }
        return links;
    }

    private Optional<Link> link(int p, Point step) {
        Point neighbour = sites.get(p).plus(1, step);
        Integer q = index.get(reduce(neighbour));
        if (q == null) {
            return Optional.empty();
        }
        int sign = 1;
        int crossings = 0;
        for (Side side : sides) {
            int crossed = Math.abs(side.winding(neighbour) - side.winding(sites.get(q)));
            if (crossed > 0 && side.boundary() == Boundary.OPEN) {
                return Optional.empty();
            }
            sign *= crossed % 2 == 1 && side.boundary() == Boundary.ANTIPERIODIC ? -1 : 1;
            crossings += crossed;
        }
        return Optional.of(new Link(p, q, step, sign, crossings));
    }

    private Point reduce(Point point) {
        Point reduced = point;
        for (Side side : sides) {
            reduced = reduced.plus(-side.winding(point), side.vector());
        }
        return reduced;
    }

    private NdArray coordinates(Stream<Point> points) {
        return LatticeGeometry.ofVectors(points.map(cell::position).toList());
    }
}
