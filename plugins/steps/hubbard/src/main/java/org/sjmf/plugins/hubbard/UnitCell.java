package org.sjmf.plugins.hubbard;

import java.util.List;
import java.util.stream.IntStream;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;
import org.sjmf.plugins.hubbard.UnitCell.Point;

/**
 * An infinite lattice, in whole coordinates on a grid whose spacing is the distance between nearest neighbours.
 *
 * @param grid the grid's two vectors in space
 * @param first the cell's vectors, with {@code second}
 * @param basis the sites of one cell
 * @param secondSquare the square of the distance between second neighbours
 */
record UnitCell(List<double[]> grid, Point first, Point second, List<Point> basis, int secondSquare) {
    private static final double HEIGHT = Math.sqrt(3) / 2;
    private static final List<double[]> SQUARES = List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0});
    private static final List<double[]> TRIANGLES = List.of(new double[] {1, 0, 0}, new double[] {-0.5, HEIGHT, 0});
    private static final List<double[]> UPRIGHT_TRIANGLES =
            List.of(new double[] {HEIGHT, 0.5, 0}, new double[] {-HEIGHT, 0.5, 0});

    private static final Point ORIGIN = new Point(0, 0);
    private static final Point X = new Point(1, 0);
    private static final Point Y = new Point(0, 1);

    record Point(int x, int y) {
        Point plus(int times, Point step) {
            return new Point(x + times * step.x, y + times * step.y);
        }

        Point times(int factor) {
            return new Point(factor * x, factor * y);
        }

        int cross(Point other) {
            return x * other.y - y * other.x;
        }
    }

    static UnitCell of(Shape shape) {
        return switch (shape) {
            case CHAIN -> new UnitCell(SQUARES, X, Y, List.of(ORIGIN), 4);
            case SQUARE, TILTED, LADDER -> new UnitCell(SQUARES, X, Y, List.of(ORIGIN), 2);
            case TRIANGULAR -> new UnitCell(TRIANGLES, X, Y, List.of(ORIGIN), 3);
            case HONEYCOMB -> new UnitCell(UPRIGHT_TRIANGLES, new Point(1, -1), new Point(2, 1), List.of(ORIGIN, X), 3);
            case KAGOME ->
                new UnitCell(TRIANGLES, new Point(2, 0), new Point(2, 2), List.of(ORIGIN, X, new Point(1, 1)), 3);
        };
    }

    double[] position(Point point) {
        return Vectors.plus(Vectors.times(point.x(), grid.get(0)), point.y(), grid.get(1));
    }

    /** One of each pair of opposite steps on the grid with this squared length. Not all lead from a site to a site. */
    List<Point> steps(int square) {
        return IntStream.rangeClosed(0, 2)
                .boxed()
                .flatMap(y -> IntStream.rangeClosed(y == 0 ? 1 : -2, 2).mapToObj(x -> new Point(x, y)))
                .filter(step -> Math.round(Matrices.dot(position(step), position(step))) == square)
                .toList();
    }
}
