package org.sjmf.plugins.hubbard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.hamiltonian.Limits;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;

/** One cell of the square lattice, spanned by two perpendicular periods. Sites are numbered along x, then y. */
final class Lattice {
    private record Point(int x, int y) {
        Point plus(int times, Point step) {
            return new Point(x + times * step.x, y + times * step.y);
        }

        int dot(Point other) {
            return x * other.x + y * other.y;
        }
    }

    private record Period(Point vector, Boundary boundary) {
        int winding(Point point) {
            return Math.floorDiv(point.dot(vector), vector.dot(vector));
        }

        /** The factor on a bond from inside the cell to this copy of a site. */
        int factor(Point copy, Point site) {
            int crossings = winding(copy) - winding(site);
            return switch (boundary) {
                case PERIODIC -> 1;
                case OPEN -> crossings == 0 ? 1 : 0;
                case ANTIPERIODIC -> crossings % 2 == 0 ? 1 : -1;
            };
        }
    }

    private final List<Period> periods;
    private final List<Point> sites = new ArrayList<>();

    private Lattice(Period first, Period second) {
        periods = List.of(first, second);
    }

    static Lattice of(Shape shape, int lx, int ly, Boundary first, Boundary second) {
        boolean tilted = shape == Shape.TILTED;
        int width = tilted ? 2 * lx : lx;
        int height = shape == Shape.CHAIN ? 1 : ly;
        Limits.requireOrbitals((long) width * height);
        Lattice lattice = new Lattice(
                new Period(new Point(lx, tilted ? lx : 0), first),
                new Period(tilted ? new Point(lx, -lx) : new Point(0, height), second));
        // A 2L x L rectangle holds each site of a tilted cell once, but open edges must be the cell's own.
        boolean open = first == Boundary.OPEN || second == Boundary.OPEN;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                lattice.sites.add(open ? lattice.reduce(new Point(x, y)) : new Point(x, y));
            }
        }
        return lattice;
    }

    int count() {
        return sites.size();
    }

    double[] hopping(double t) {
        int m = count();
        Map<Point, Integer> index = new HashMap<>();
        for (int p = 0; p < m; p++) {
            index.put(reduce(sites.get(p)), p);
        }
        double[] h = new double[m * m];
        for (int p = 0; p < m; p++) {
            for (Point step : List.of(new Point(1, 0), new Point(0, 1))) {
                Point neighbour = sites.get(p).plus(1, step);
                int q = Objects.requireNonNull(index.get(reduce(neighbour)));
                double amplitude = t;
                for (Period period : periods) {
                    amplitude *= period.factor(neighbour, sites.get(q));
                }
                h[p * m + q] -= amplitude;
                h[q * m + p] -= amplitude;
            }
        }
        return h;
    }

    Bundle annotations() {
        Bundle annotations = Bundle.EMPTY.with(Hamiltonian.POSITIONS, coordinates(sites));
        List<Point> closed = periods.stream()
                .filter(period -> period.boundary() != Boundary.OPEN)
                .map(Period::vector)
                .toList();
        return closed.isEmpty() ? annotations : annotations.with(Hamiltonian.PERIODS, coordinates(closed));
    }

    private Point reduce(Point point) {
        Point reduced = point;
        for (Period period : periods) {
            reduced = reduced.plus(-period.winding(point), period.vector());
        }
        return reduced;
    }

    private static NdArray coordinates(List<Point> points) {
        double[] values = points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), 0))
                .toArray();
        return NdArray.real(values, points.size(), 3);
    }
}
