package org.sjmf.linalg.dense;

import static org.sjmf.linalg.dense.FloatKernels.WIDTH;

import java.util.Arrays;
import org.sjmf.api.parallel.Team;

/**
 * A = L L', blocked and left-looking, on all threads of one rank. L is held in panels, each up to its diagonal tile.
 * The result does not depend on the number of threads.
 */
public final class Cholesky {
    private static final int TILE = WIDTH * WIDTH;

    /** With fewer tile products than this in a block column, waking the other threads costs more than it saves. */
    private static final int LEAST_SHARED_TILES = 100;

    private final Team team;
    private final FloatKernels kernels;
    private final int size;
    private final float[][] panels;
    private final float[][] products;
    private final float[] inverse = new float[TILE];

    public Cholesky(Team team, FloatKernels kernels, int size) {
        this.team = team;
        this.kernels = kernels;
        this.size = size;
        panels = new float[Block.panelsFor(size)][];
        Arrays.setAll(panels, panel -> new float[(panel + 1) * TILE]);
        products = new float[team.threads()][TILE];
    }

    /** The memory that a factor of this size needs. */
    public static double bytes(long size) {
        return Gram.triangleBytes(size);
    }

    /** Factors the matrix with this lower triangle plus a diagonal. False if rounding leaves it indefinite. */
    public boolean factor(float[][] lower, double[] diagonal) {
        team.parallel(thread -> {
            for (int panel = thread; panel < panels.length; panel += team.threads()) {
                load(panel, lower, diagonal);
            }
        });
        for (int j = 0; j < panels.length; j++) {
            int column = j;
            subtractEarlierColumns(panels[j], j, products[0]);
            if (!factorDiagonalTile(panels[j], j * TILE)) {
                return false;
            }
            if ((panels.length - j - 1) * (j + 1) < LEAST_SHARED_TILES) {
                finishColumn(column, 0, 1);
            } else {
                team.parallel(thread -> finishColumn(column, thread, team.threads()));
            }
        }
        return true;
    }

    /** The solution x of A x = b. */
    public double[] solve(double[] b) {
        double[] x = Arrays.copyOf(b, panels.length * WIDTH);
        for (int first = 0; first < x.length; first += WIDTH) {
            float[] panel = panels[first / WIDTH];
            for (int k = 0; k < first + WIDTH; k++) {
                if (k >= first) {
                    x[k] /= panel[k * WIDTH + k - first];
                }
                double known = x[k];
                for (int r = Math.max(0, k + 1 - first); r < WIDTH; r++) {
                    x[first + r] -= panel[k * WIDTH + r] * known;
                }
            }
        }
        for (int first = x.length - WIDTH; first >= 0; first -= WIDTH) {
            float[] panel = panels[first / WIDTH];
            for (int k = first + WIDTH - 1; k >= 0; k--) {
                double sum = x[k];
                for (int r = Math.max(0, k + 1 - first); r < WIDTH; r++) {
                    sum -= panel[k * WIDTH + r] * x[first + r];
                }
                x[k] = k >= first ? sum / panel[k * WIDTH + k - first] : sum;
            }
        }
        return Arrays.copyOf(x, size);
    }

    /** Rows past the matrix's last are those of the identity. */
    private void load(int number, float[][] lower, double[] diagonal) {
        float[] panel = panels[number];
        Arrays.fill(panel, 0);
        for (int r = 0; r < WIDTH; r++) {
            int row = number * WIDTH + r;
            if (row < size) {
                float[] values = lower[row];
                for (int k = 0; k <= row; k++) {
                    panel[k * WIDTH + r] = values[k];
                }
            }
            panel[row * WIDTH + r] += row < size ? (float) diagonal[row] : 1;
        }
    }

    private void finishColumn(int j, int thread, int threads) {
        float[] product = products[thread];
        for (int i = j + 1 + thread; i < panels.length; i += threads) {
            subtractEarlierColumns(panels[i], j, product);
            kernels.multiply(inverse, 0, panels[i], j * TILE, WIDTH, product, 0, WIDTH);
            System.arraycopy(product, 0, panels[i], j * TILE, TILE);
        }
    }

    private void subtractEarlierColumns(float[] panel, int j, float[] product) {
        for (int k = 0; k < j * WIDTH; k += Block.MAX_DEPTH) {
            int depth = Math.min(Block.MAX_DEPTH, j * WIDTH - k);
            kernels.multiply(panels[j], k * WIDTH, panel, k * WIDTH, depth, product, 0, WIDTH);
            kernels.addScaled(-1, product, 0, panel, j * TILE, TILE);
        }
    }

    /** Factors one tile in double precision, and keeps its inverse as a panel for the tiles below. */
    private boolean factorDiagonalTile(float[] panel, int from) {
        double[][] factor = new double[WIDTH][WIDTH];
        for (int r = 0; r < WIDTH; r++) {
            for (int c = 0; c <= r; c++) {
                double sum = panel[from + c * WIDTH + r];
                for (int k = 0; k < c; k++) {
                    sum -= factor[r][k] * factor[c][k];
                }
                if (c == r && !(sum > 0 && Double.isFinite(sum))) {
                    return false;
                }
                factor[r][c] = c == r ? Math.sqrt(sum) : sum / factor[c][c];
                panel[from + c * WIDTH + r] = (float) factor[r][c];
            }
        }
        double[] column = new double[WIDTH];
        for (int c = 0; c < WIDTH; c++) {
            for (int r = c; r < WIDTH; r++) {
                double sum = r == c ? 1 : 0;
                for (int k = c; k < r; k++) {
                    sum -= factor[r][k] * column[k];
                }
                column[r] = sum / factor[r][r];
                inverse[c * WIDTH + r] = (float) column[r];
            }
        }
        return true;
    }
}
