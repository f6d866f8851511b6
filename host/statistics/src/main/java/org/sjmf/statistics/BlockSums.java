package org.sjmf.statistics;

/**
 * Sums over the blocks of one size, from which the error of a weighted mean follows. A block is its weight w and its
 * weighted sum s; its residual is r = s - mean * w.
 */
final class BlockSums {
    static final int SIZE = 6;

    private double ww;
    private double ws;
    private double ss;
    // The same products between each block and the one before it in its chain.
    private double lagWw;
    private double lagWs;
    private double lagSs;

    /** Adds a block. The one before it has the weight zero at the start of a chain. */
    void add(double w, double s, double previousW, double previousS) {
        ww += w * w;
        ws += w * s;
        ss += s * s;
        lagWw += w * previousW;
        lagWs += 0.5 * (w * previousS + s * previousW);
        lagSs += s * previousS;
    }

    /** Adds other blocks, with {@code offset} added to each of their values. */
    void addAll(BlockSums other, double offset) {
        ww += other.ww;
        ws += other.ws + offset * other.ww;
        ss += other.ss + offset * (2 * other.ws + offset * other.ww);
        lagWw += other.lagWw;
        lagWs += other.lagWs + offset * other.lagWw;
        lagSs += other.lagSs + offset * (2 * other.lagWs + offset * other.lagWw);
    }

    /** Kish's effective number of blocks. */
    double blocks(double weight) {
        return weight * weight / ww;
    }

    /** The squared error of the mean if the blocks are independent. */
    double squaredError(double weight, double mean) {
        return squares(mean) / (weight * weight - ww);
    }

    /** The same with the covariance of neighbouring blocks, which removes the bias of order 1 / block size. */
    double correctedSquaredError(double weight, double mean) {
        double neighbours = lagSs - mean * (2 * lagWs - mean * lagWw);
        return (squares(mean) + 2 * neighbours) / (weight * weight - ww - 2 * lagWw);
    }

    private double squares(double mean) {
        return Math.max(0, ss - mean * (2 * ws - mean * ww));
    }

    void write(double[] to, int at) {
        System.arraycopy(new double[] {ww, ws, ss, lagWw, lagWs, lagSs}, 0, to, at, SIZE);
    }

    void read(double[] from, int at) {
        ww = from[at];
        ws = from[at + 1];
        ss = from[at + 2];
        lagWw = from[at + 3];
        lagWs = from[at + 4];
        lagSs = from[at + 5];
    }
}
