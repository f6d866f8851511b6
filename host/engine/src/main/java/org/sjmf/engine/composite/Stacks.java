package org.sjmf.engine.composite;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;

/** Stacks arrays along a new leading axis, and takes them apart again. */
final class Stacks {
    private Stacks() {}

    /** The bundles must have the same names, shapes and types. */
    static Bundle stack(List<Bundle> parts) {
        Bundle all = Bundle.EMPTY;
        for (String name : parts.get(0).names()) {
            List<NdArray> arrays = parts.stream().map(part -> part.get(name)).toList();
            int[] shape = IntStream.concat(
                            IntStream.of(parts.size()),
                            Arrays.stream(arrays.get(0).shape()))
                    .toArray();
            all = all.with(name, join(arrays, 0, arrays.get(0).size(), shape));
        }
        return all;
    }

    /** The k-th part of each array whose leading axis has this length. */
    static Bundle slice(Bundle all, int k, int count) {
        Bundle part = Bundle.EMPTY;
        for (String name : all.names()) {
            NdArray array = all.get(name);
            int[] shape = array.shape();
            if (shape.length > 0 && shape[0] == count) {
                int size = array.size() / count;
                array = join(List.of(array), k * size, (k + 1) * size, Arrays.copyOfRange(shape, 1, shape.length));
            }
            part = part.with(name, array);
        }
        return part;
    }

    /** One range of the elements of each array in turn. */
    private static NdArray join(List<NdArray> arrays, int from, int to, int[] shape) {
        Function<Function<NdArray, double[]>, double[]> numbers = part -> arrays.stream()
                .flatMapToDouble(array -> Arrays.stream(part.apply(array), from, to))
                .toArray();
        return switch (arrays.get(0).type()) {
            case REAL -> NdArray.real(numbers.apply(NdArray::real), shape);
            case COMPLEX -> NdArray.complex(numbers.apply(NdArray::real), numbers.apply(NdArray::imaginary), shape);
            case INTEGER ->
                NdArray.integer(
                        arrays.stream()
                                .flatMapToLong(array -> Arrays.stream(array.integers(), from, to))
                                .toArray(),
                        shape);
            case TEXT ->
                NdArray.text(
                        arrays.stream()
                                .flatMap(array -> Arrays.stream(array.texts(), from, to))
                                .toArray(String[]::new),
                        shape);
        };
    }
}
