package org.sjmf.engine.jastrow;

import org.sjmf.engine.table.Occupation;
import org.sjmf.engine.table.PairMoves;
import org.sjmf.linalg.kernel.Kernels;

/** {@link PairFactors} at one determinant: for each spin orbital p, the field exp(v[p, p] + sum over q != p in n of v[p, q]). */
public final class JastrowField {
    private final PairFactors jastrow;
    private final Occupation occupation;
    private final double[] field;
    private final double[] arrivals;

    public JastrowField(PairFactors jastrow, Occupation occupation) {
        this.jastrow = jastrow;
        this.occupation = occupation;
        field = new double[occupation.spinOrbitals()];
        arrivals = new double[field.length];
    }

    public void reset() {
        for (int p = 0; p < field.length; p++) {
            double[] factors = jastrow.factors(p);
            field[p] = Math.exp(jastrow.diagonal(p));
            for (int e = 0; e < occupation.electrons(); e++) {
                field[p] *= factors[occupation.orbitalIn(e)];
            }
        }
    }

    public void copyFrom(JastrowField other) {
        System.arraycopy(other.field, 0, field, 0, field.length);
    }

    /** The field itself, not a copy. */
    public double[] values() {
        return field;
    }

    public double ratio(int i, int a) {
        return field[a] * jastrow.inverses(i)[a] / field[i];
    }

    public double ratio(int i, int a, int j, int b) {
        return field[a] / field[i] * (field[b] / field[j]) * jastrow.pairFactor(i, a, j, b);
    }

    /** Writes the ratios of the moves from i and j times the Jastrow's, in the layout of {@link PairMoves#write}. */
    public void scale(int i, int j, PairMoves moves, double[] ratios) {
        double each = Math.sqrt(jastrow.factors(i)[j] / field[i]) / Math.sqrt(field[j]);
        double[] withoutI = jastrow.inverses(i);
        double[] withoutJ = jastrow.inverses(j);
        for (int a = 0; a < field.length; a++) {
            arrivals[a] = each * field[a] * withoutI[a] * withoutJ[a];
        }
        moves.write(arrivals, jastrow::factors, ratios);
    }

    /** Multiplies the ratios of singles by the Jastrow's. */
    public void scale(int[] from, int[] to, int count, double[] ratios) {
        for (int n = 0; n < count; n++) {
            ratios[n] *= ratio(from[n], to[n]);
        }
    }

    /** Writes the factor by which a move would change each field, and its inverse. */
    public void changes(int i, int a, double[] changes, double[] inverses) {
        Kernels.BEST.multiplyBy(jastrow.factors(a), jastrow.inverses(i), jastrow.ones, changes);
        Kernels.BEST.multiplyBy(jastrow.inverses(a), jastrow.factors(i), jastrow.ones, inverses);
    }

    public void move(int i, int a) {
        Kernels.BEST.multiplyBy(jastrow.factors(a), jastrow.inverses(i), field, field);
    }

    /** ln J(n). The fields of the electrons hold each pair twice and each v[p, p] once. */
    public double logValue() {
        double sum = 0;
        double product = 1;
        for (int e = 0; e < occupation.electrons(); e++) {
            int p = occupation.orbitalIn(e);
            sum += jastrow.diagonal(p);
            product *= field[p];
            if (product < 1e-50 || product > 1e50) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return (sum + Math.log(product)) / 2;
    }
}
