package org.sjmf.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Named arrays, as in an {@code .npz} file. Immutable: each {@code with} returns a new bundle. */
public final class Bundle {
    public static final Bundle EMPTY = new Bundle(Map.of());

    private final Map<String, NdArray> arrays;

    private Bundle(Map<String, NdArray> arrays) {
        this.arrays = arrays;
    }

    public static Bundle of(Map<String, NdArray> arrays) {
        return new Bundle(new LinkedHashMap<>(arrays));
    }

    public Bundle with(String name, NdArray array) {
        return withAll("", new Bundle(Map.of(name, array)));
    }

    public Bundle with(String name, double value) {
        return with(name, NdArray.real(new double[] {value}));
    }

    public Bundle with(String name, long value) {
        return with(name, NdArray.integer(new long[] {value}));
    }

    public Bundle with(String name, String value) {
        return with(name, NdArray.text(new String[] {value}));
    }

    /** Adds a copy of a vector. */
    public Bundle with(String name, double[] values) {
        return with(name, NdArray.real(values.clone(), values.length));
    }

    /** Adds a copy of a vector. */
    public Bundle with(String name, long[] values) {
        return with(name, NdArray.integer(values.clone(), values.length));
    }

    /** Adds all of another bundle, with a prefix before each name. */
    public Bundle withAll(String prefix, Bundle other) {
        Map<String, NdArray> all = new LinkedHashMap<>(arrays);
        other.arrays.forEach((name, array) -> all.put(prefix + name, array));
        return new Bundle(all);
    }

    /** The arrays whose names have this prefix, without it: the inverse of {@link #withAll}. */
    public Bundle under(String prefix) {
        Map<String, NdArray> found = new LinkedHashMap<>();
        arrays.forEach((name, array) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), array);
            }
        });
        return new Bundle(found);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(arrays.keySet());
    }

    public boolean has(String name) {
        return arrays.containsKey(name);
    }

    /** The named array; an {@link InputException} if there is none. */
    public NdArray get(String name) {
        NdArray array = arrays.get(name);
        if (array == null) {
            throw new InputException("the array '" + name + "' is missing; found " + arrays.keySet());
        }
        return array;
    }

    /** The named array, which must have this shape and hold only finite numbers. */
    public NdArray finite(String name, int... shape) {
        NdArray array = get(name);
        if (!Arrays.equals(array.shape(), shape)) {
            throw new InputException("the array '" + name + "' has the shape " + Arrays.toString(array.shape())
                    + ", but " + Arrays.toString(shape) + " is needed");
        }
        if (array.type() == NdArray.Type.TEXT
                || !isFinite(array.real())
                || (array.type() == NdArray.Type.COMPLEX && !isFinite(array.imaginary()))) {
            throw new InputException("the array '" + name + "' must hold finite numbers, with no NaN or infinity");
        }
        return array;
    }

    public double real(String name) {
        return scalar(name).real()[0];
    }

    public long integer(String name) {
        return scalar(name).integers()[0];
    }

    public String text(String name) {
        return scalar(name).texts()[0];
    }

    private NdArray scalar(String name) {
        NdArray array = get(name);
        if (array.size() != 1) {
            throw new InputException("'" + name + "' must be one value, but has " + array.size());
        }
        return array;
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }
}
