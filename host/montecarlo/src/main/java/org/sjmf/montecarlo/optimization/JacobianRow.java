package org.sjmf.montecarlo.optimization;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.sjmf.linalg.dense.Block;
import org.sjmf.linalg.dense.FloatKernels;

/** One sample's derivatives in single precision, without the {@link Sparsity} in which all are zero. Reusable. */
final class JacobianRow {
    private static final int ABSENT = -1;
    private static final double[] ZEROS = new double[Block.MAX_DEPTH];

    private final Sparsity groups;
    private final int[] offsets;
    private float[] values = {};
    private int used;

    JacobianRow(Sparsity groups) {
        this.groups = groups;
        offsets = new int[groups.count()];
    }

    /** A view of values that are all present. */
    static JacobianRow over(Sparsity groups, float[] values) {
        JacobianRow row = new JacobianRow(groups);
        Arrays.setAll(row.offsets, groups::start);
        row.values = values;
        row.used = values.length;
        return row;
    }

    /** Stores each derivative times its scale and the factor. */
    void set(double factor, double[] scales, double[] derivatives) {
        int size = 0;
        for (int group = 0; group < offsets.length; group++) {
            boolean present = !isZero(derivatives, groups.start(group), groups.length(group));
            offsets[group] = present ? size : ABSENT;
            size += present ? groups.length(group) : 0;
        }
        reserve(size);
        for (int group = 0; group < offsets.length; group++) {
            if (offsets[group] != ABSENT) {
                round(factor, scales, derivatives, groups.start(group), offsets[group], groups.length(group));
            }
        }
    }

    void scale(float factor) {
        for (int k = 0; k < used; k++) {
            values[k] *= factor;
        }
    }

    double dot(float[] vector) {
        float[] sums = new float[FloatKernels.WIDTH];
        for (int group = 0; group < offsets.length; group++) {
            if (offsets[group] != ABSENT) {
                FloatKernels.BEST.addProducts(
                        values, offsets[group], vector, groups.start(group), groups.length(group), sums);
            }
        }
        return total(sums);
    }

    double dot(JacobianRow other) {
        float[] sums = new float[FloatKernels.WIDTH];
        for (int group = 0; group < offsets.length; group++) {
            if (offsets[group] != ABSENT && other.offsets[group] != ABSENT) {
                FloatKernels.BEST.addProducts(
                        values, offsets[group], other.values, other.offsets[group], groups.length(group), sums);
            }
        }
        return total(sums);
    }

    double squaredLength() {
        float[] sums = new float[FloatKernels.WIDTH];
        FloatKernels.BEST.addProducts(values, 0, values, 0, used, sums);
        return total(sums);
    }

    private static double total(float[] sums) {
        double total = 0;
        for (float sum : sums) {
            total += sum;
        }
        return total;
    }

    /** vector += factor * this. */
    void addTo(float[] vector, float factor) {
        for (int group = 0; group < offsets.length; group++) {
            if (offsets[group] != ABSENT) {
                FloatKernels.BEST.addScaled(
                        factor, values, offsets[group], vector, groups.start(group), groups.length(group));
            }
        }
    }

    /** Adds this row's part of one group to a block, unless it is zero. */
    void addTo(Block block, int index, int group) {
        if (offsets[group] != ABSENT) {
            block.addRow(index, values, offsets[group]);
        }
    }

    /** The size of what {@link #write} writes. */
    int bytes(int[] share) {
        int bytes = share.length;
        for (int group : share) {
            bytes += offsets[group] == ABSENT ? 0 : Float.BYTES * groups.length(group);
        }
        return bytes;
    }

    /** Writes some groups: a flag for each, then the values of those present. */
    void write(ByteBuffer message, int[] share) {
        for (int group : share) {
            message.put((byte) (offsets[group] == ABSENT ? 0 : 1));
        }
        FloatBuffer floats = message.asFloatBuffer();
        for (int group : share) {
            if (offsets[group] != ABSENT) {
                floats.put(values, offsets[group], groups.length(group));
            }
        }
        message.position(message.position() + Float.BYTES * floats.position());
    }

    /** The inverse of {@link #write}; all other groups become zero. */
    void read(ByteBuffer message, int[] share) {
        Arrays.fill(offsets, ABSENT);
        int size = 0;
        for (int group : share) {
            if (message.get() != 0) {
                offsets[group] = size;
                size += groups.length(group);
            }
        }
        reserve(size);
        message.asFloatBuffer().get(values, 0, size);
        message.position(message.position() + Float.BYTES * size);
    }

    private void reserve(int size) {
        used = size;
        if (values.length < size) {
            values = new float[Math.min(groups.parameters(), size + size / 16)];
        }
    }

    private void round(double factor, double[] scales, double[] derivatives, int from, int to, int length) {
        for (int k = 0; k < length; k++) {
            values[to + k] = (float) (factor * scales[from + k] * derivatives[from + k]);
        }
    }

    private static boolean isZero(double[] derivatives, int from, int length) {
        // This comparison is vectorised, but takes -0 for another number.
        if (Arrays.equals(derivatives, from, from + length, ZEROS, 0, length)) {
            return true;
        }
        for (int k = from + length - 1; k >= from; k--) {
            if (derivatives[k] != 0) {
                return false;
            }
        }
        return true;
    }
}
