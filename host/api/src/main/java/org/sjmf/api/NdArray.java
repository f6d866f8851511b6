package org.sjmf.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A NumPy-like array in row-major order. It wraps the Java arrays that it is given and hands the same ones out, so
 * nobody may change them afterwards.
 */
public final class NdArray {
    /** The kind of element. */
    public enum Type {
        REAL,
        COMPLEX,
        INTEGER,
        TEXT
    }

    private final Type type;
    private final int[] shape;
    private final Object data;
    private final double @Nullable [] imaginary;

    private NdArray(Type type, int[] shape, int length, Object data, double @Nullable [] imaginary) {
        long size = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
        if (size != length || (imaginary != null && imaginary.length != length)) {
            throw new IllegalArgumentException(length + " values do not fill the shape " + Arrays.toString(shape));
        }
        this.type = type;
        this.shape = shape.clone();
        this.data = data;
        this.imaginary = imaginary;
    }

    /** Real values; an empty shape is a scalar. */
    public static NdArray real(double[] values, int... shape) {
        return new NdArray(Type.REAL, shape, values.length, values, null);
    }

    public static NdArray complex(double[] real, double[] imaginary, int... shape) {
        return new NdArray(Type.COMPLEX, shape, real.length, real, imaginary);
    }

    public static NdArray integer(long[] values, int... shape) {
        return new NdArray(Type.INTEGER, shape, values.length, values, null);
    }

    public static NdArray text(String[] values, int... shape) {
        return new NdArray(Type.TEXT, shape, values.length, values, null);
    }

    public Type type() {
        return type;
    }

    public int[] shape() {
        return shape.clone();
    }

    public int size() {
        return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    /** The real parts of any numeric array. */
    public double[] real() {
        if (data instanceof long[] integers) {
            return Arrays.stream(integers).asDoubleStream().toArray();
        }
        return as(double[].class, "numbers");
    }

    /** The imaginary parts: zeros unless the array is complex. */
    public double[] imaginary() {
        return imaginary != null ? imaginary : new double[size()];
    }

    public long[] integers() {
        return as(long[].class, "integers");
    }

    public String[] texts() {
        return as(String[].class, "text");
    }

    private <T> T as(Class<T> storage, String expected) {
        if (!storage.isInstance(data)) {
            throw new InputException("expected an array of " + expected + ", found one of type " + type);
        }
        return storage.cast(data);
    }
}
