package org.sjmf.hamiltonian.fci;

import java.util.Arrays;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.linalg.Matrices;

/**
 * H without the core energy, acting on coefficients C[I, J] of pairs of strings. As in Olsen's algorithm, every inner
 * loop adds multiples of whole rows. Each element is summed in the same order for any number of threads.
 */
public final class FciMatrix {
    /** Columns gathered at once: enough for vector code, and few enough for the cache. */
    private static final int CHUNK = 512;

    private final Hamiltonian hamiltonian;
    private final Team team;
    private final PairOperators integrals;

    /** The longer list of strings runs along the rows. */
    private final Strings columns;

    private final Strings rows;

    /** For each thread and interacting pair, the moves of the thread's columns as (column, target, sign). */
    private final int[][][] columnMoves;

    public FciMatrix(Hamiltonian hamiltonian, Team team) {
        this.hamiltonian = hamiltonian;
        this.team = team;
        integrals = new PairOperators(hamiltonian);
        int m = hamiltonian.orbitals();
        int upCount = hamiltonian.electrons().up();
        int downCount = hamiltonian.electrons().down();
        Strings up = new Strings(m, upCount, integrals);
        Strings down = upCount == downCount ? up : new Strings(m, downCount, integrals);
        columns = up.size() > down.size() ? up : down;
        rows = up.size() > down.size() ? down : up;
        columnMoves = new int[team.threads()][][];
        Arrays.setAll(columnMoves, this::movesByPair);
    }

    /** How many determinants there are. */
    public static double size(int orbitals, Electrons electrons) {
        return Strings.count(orbitals, electrons.up()) * Strings.count(orbitals, electrons.down());
    }

    /** An upper bound on the memory that the tables of two such matrices take, without any vector. */
    public static double bytes(int orbitals, Electrons electrons) {
        return Strings.bytes(orbitals, electrons.up()) + Strings.bytes(orbitals, electrons.down());
    }

    /** Where a determinant stands in a vector. Its spin orbitals must ascend. */
    public int index(int[] occupied) {
        int upCount = hamiltonian.electrons().up();
        boolean upRows = rows.electrons() == upCount;
        int up = (upRows ? rows : columns).rank(occupied, 0, upCount, 0);
        int down = (upRows ? columns : rows).rank(occupied, upCount, occupied.length, hamiltonian.orbitals());
        return upRows ? up * columns.size() + down : down * columns.size() + up;
    }

    public double[] diagonal() {
        int m = hamiltonian.orbitals();
        double[][] coulomb = new double[m][m];
        double[][] likeSpins = new double[m][m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                coulomb[p][q] = integrals.integral(p, p, q, q);
                likeSpins[p][q] =
                        p == q ? hamiltonian.oneBody(p, p) : 0.5 * (coulomb[p][q] - integrals.integral(p, q, q, p));
            }
        }
        double[] ofColumn = new double[columns.size()];
        Arrays.setAll(ofColumn, j -> sum(likeSpins, columns.occupied(j), columns.occupied(j)));
        double[] diagonal = new double[rows.size() * columns.size()];
        double[] field = new double[m];
        for (int i = 0; i < rows.size(); i++) {
            double ofRow = sum(likeSpins, rows.occupied(i), rows.occupied(i));
            Arrays.fill(field, 0);
            Arrays.stream(rows.occupied(i)).forEach(p -> Matrices.add(field, 1, coulomb[p]));
            for (int j = 0; j < columns.size(); j++) {
                double energy = ofRow + ofColumn[j];
                for (int q : columns.occupied(j)) {
                    energy += field[q];
                }
                diagonal[i * columns.size() + j] = energy;
            }
        }
        return diagonal;
    }

    public double[] times(double[] vector) {
        double[][] c = Matrices.fromFlat(vector, rows.size());
        double[][] transposed = Matrices.transpose(c);
        double[][] ofColumns = new double[columns.size()][rows.size()];
        team.parallel(thread -> addLikeSpins(columns, transposed, ofColumns, thread));
        double[][] sigma = Matrices.transpose(ofColumns);
        team.parallel(thread -> addLikeSpins(rows, c, sigma, thread));
        team.parallel(thread -> addOppositeSpins(c, sigma, columnMoves[thread]));
        return Matrices.flat(sigma);
    }

    /** &lt;S^2&gt; of a vector of norm one. */
    public double spinSquare(double[] vector) {
        return SpinLadder.spinSquare(vector, rows, columns, hamiltonian.orbitals());
    }

    /** Builds each row of the Hamiltonian of one spin from two moves in turn, and applies it. */
    private void addLikeSpins(Strings strings, double[][] c, double[][] sigma, int thread) {
        SparseRow row = new SparseRow(strings.size());
        for (int i = thread; i < strings.size(); i += team.threads()) {
            Strings.Moves first = strings.moves(i);
            for (int a = 0; a < first.pairs().length; a++) {
                row.add(first.targets()[a], first.signs()[a] * integrals.oneBody(first.pairs()[a]));
            }
            for (int a = 0; a < first.interacting(); a++) {
                Strings.Moves second = strings.moves(first.targets()[a]);
                double[] twoBody = integrals.twoBody(first.pairs()[a]);
                double half = 0.5 * first.signs()[a];
                for (int b = 0; b < second.interacting(); b++) {
                    row.add(second.targets()[b], half * second.signs()[b] * twoBody[second.pairs()[b]]);
                }
            }
            row.applyAndClear(c, sigma[i]);
        }
    }

    /** For each pair Q: gathers the columns that E[Q] reaches, applies (P|Q) E[P] to the rows, and scatters. */
    private void addOppositeSpins(double[][] c, double[][] sigma, int[][] movesByPair) {
        int width = Math.min(CHUNK, columns.size());
        double[][] gathered = new double[rows.size()][width];
        double[] sum = new double[width];
        double[] weights = new double[integrals.interacting()];
        double[][] sources = new double[integrals.interacting()][];
        for (int pair = 0; pair < movesByPair.length; pair++) {
            int[] moves = movesByPair[pair];
            double[] twoBody = integrals.twoBody(pair);
            for (int from = 0; from < moves.length; from += 3 * width) {
                int length = Math.min(width, (moves.length - from) / 3);
                for (int i = 0; i < rows.size(); i++) {
                    gather(c[i], moves, from, length, gathered[i]);
                }
                for (int i = 0; i < rows.size(); i++) {
                    int count = terms(rows.moves(i), twoBody, gathered, weights, sources);
                    if (count > 0) {
                        Arrays.fill(sum, 0, length, 0);
                        Matrices.addCombination(sum, length, weights, sources, count);
                        scatter(sum, moves, from, length, sigma[i]);
                    }
                }
            }
        }
    }

    private static void gather(double[] row, int[] moves, int from, int length, double[] gathered) {
        for (int k = 0; k < length; k++) {
            gathered[k] = moves[from + 3 * k + 2] * row[moves[from + 3 * k + 1]];
        }
    }

    private static void scatter(double[] sum, int[] moves, int from, int length, double[] row) {
        for (int k = 0; k < length; k++) {
            row[moves[from + 3 * k]] += sum[k];
        }
    }

    private static int terms(
            Strings.Moves moves, double[] twoBody, double[][] gathered, double[] weights, double[][] sources) {
        int count = 0;
        for (int a = 0; a < moves.interacting(); a++) {
            double value = twoBody[moves.pairs()[a]];
            if (value != 0) {
                weights[count] = moves.signs()[a] * value;
                sources[count++] = gathered[moves.targets()[a]];
            }
        }
        return count;
    }

    private int[][] movesByPair(int thread) {
        int from = (int) ((long) columns.size() * thread / team.threads());
        int to = (int) ((long) columns.size() * (thread + 1) / team.threads());
        int[] sizes = new int[integrals.interacting()];
        for (int j = from; j < to; j++) {
            Strings.Moves moves = columns.moves(j);
            Arrays.stream(moves.pairs(), 0, moves.interacting()).forEach(pair -> sizes[pair] += 3);
        }
        int[][] byPair = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        Arrays.fill(sizes, 0);
        for (int j = from; j < to; j++) {
            Strings.Moves moves = columns.moves(j);
            for (int a = 0; a < moves.interacting(); a++) {
                int pair = moves.pairs()[a];
                byPair[pair][sizes[pair]++] = j;
                byPair[pair][sizes[pair]++] = moves.targets()[a];
                byPair[pair][sizes[pair]++] = moves.signs()[a];
            }
        }
        return byPair;
    }

    private static double sum(double[][] matrix, int[] rowIndices, int[] columnIndices) {
        double sum = 0;
        for (int p : rowIndices) {
            for (int q : columnIndices) {
                sum += matrix[p][q];
            }
        }
        return sum;
    }
}
