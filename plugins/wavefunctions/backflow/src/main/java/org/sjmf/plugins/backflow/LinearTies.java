package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;

/** Parameters y = B x + fixed, for a sparse B whose entries are listed by row, column and value. Immutable. */
record LinearTies(int[] rows, int[] columns, double[] values, double[] fixed) {
    private static final String PLACES = "backflow_tie_places";
    private static final String VALUES = "backflow_tie_values";
    private static final String FIXED = "backflow_tie_fixed";

    /** From a map of so many parameters, which is taken to be of this form. */
    static LinearTies of(UnaryOperator<double[]> map, int size) {
        double[] fixed = map.apply(new double[size]);
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int column = 0; column < size; column++) {
            double[] unit = new double[size];
            unit[column] = 1;
            double[] image = map.apply(unit);
            for (int row = 0; row < image.length; row++) {
                if (image[row] != fixed[row]) {
                    rows.add(row);
                    columns.add(column);
                    values.add(image[row] - fixed[row]);
                }
            }
        }
        return new LinearTies(
                rows.build().toArray(),
                columns.build().toArray(),
                values.build().toArray(),
                fixed);
    }

    static LinearTies load(Bundle arrays, int height, int width) {
        NdArray places = arrays.get(PLACES);
        int count = arrays.get(VALUES).size();
        if (places.type() != NdArray.Type.INTEGER || !Arrays.equals(places.shape(), new int[] {2, count})) {
            throw new InputException("the array '" + PLACES + "' must have two rows of " + count + " whole numbers");
        }
        return new LinearTies(
                indices(places, 0, height),
                indices(places, 1, width),
                arrays.finite(VALUES, count).real(),
                arrays.finite(FIXED, height).real());
    }

    private static int[] indices(NdArray places, int row, int limit) {
        int count = places.size() / 2;
        long[] part = Arrays.copyOfRange(places.integers(), row * count, (row + 1) * count);
        if (Arrays.stream(part).anyMatch(index -> index < 0 || index >= limit)) {
            throw new InputException("row " + row + " of '" + PLACES + "' must lie from 0 to " + (limit - 1));
        }
        return Arrays.stream(part).mapToInt(Math::toIntExact).toArray();
    }

    Bundle arrays() {
        long[] places = IntStream.concat(Arrays.stream(rows), Arrays.stream(columns))
                .asLongStream()
                .toArray();
        return Bundle.EMPTY
                .with(PLACES, NdArray.integer(places, 2, values.length))
                .with(VALUES, values)
                .with(FIXED, fixed);
    }

    double[] expand(double[] x) {
        double[] y = fixed.clone();
        for (int k = 0; k < values.length; k++) {
            y[rows[k]] += values[k] * x[columns[k]];
        }
        return y;
    }

    /** Adds the derivatives by x, given those by y. */
    void pullBack(double[] byY, double[] gradient, int offset) {
        for (int k = 0; k < values.length; k++) {
            gradient[offset + columns[k]] += values[k] * byY[rows[k]];
        }
    }
}
