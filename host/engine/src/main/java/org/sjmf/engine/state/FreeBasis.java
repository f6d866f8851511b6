package org.sjmf.engine.state;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.form.OrbitBasis;
import org.sjmf.engine.form.Orbits;
import org.sjmf.hamiltonian.Turns;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.machine.ThreadTeam;

/**
 * Orbitals that turn by the Cayley transform T = (1 - kappa / 2)^-1 (1 + kappa / 2) of an antisymmetric kappa, as in
 * Moreno et al., arXiv:2302.11588. Only turns that keep the sector and commute with the symmetries have parameters.
 * Immutable.
 */
final class FreeBasis {
    private final Hamiltonian origin;

    /** For each element of kappa: 0, or plus or minus one more than the number of its parameter. */
    private final int[][] codes;

    private final double[] parameters;

    /** W = (1 - kappa / 2)^-1, so that T = 2 W - 1. */
    private final double[][] resolvent;

    private final double[][] transposed;

    private FreeBasis(Hamiltonian origin, int[][] codes, double[] parameters) {
        this.origin = origin;
        this.codes = codes;
        this.parameters = parameters;
        int m = codes.length;
        DMatrixRMaj matrix = CommonOps_DDRM.identity(m);
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                int code = codes[p][q];
                matrix.add(p, q, code == 0 ? 0 : -Integer.signum(code) * parameters[Math.abs(code) - 1] / 2);
            }
        }
        CommonOps_DDRM.invert(matrix);
        resolvent = Matrices.fromFlat(matrix.data, m);
        transposed = Matrices.transpose(resolvent);
    }

    /** The orbitals of a Hamiltonian, not yet turned. */
    static FreeBasis of(Hamiltonian origin, Sector sector, List<SignedPermutation> symmetries) {
        int m = origin.orbitals();
        Orbits orbits = new Orbits(m * (m - 1) / 2);
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                for (SignedPermutation g : symmetries) {
                    int sign = g.sign(p) * g.sign(q) * Integer.signum(g.image(p) - g.image(q));
                    orbits.tie(pair(p, q), pair(g.image(p), g.image(q)), Orbits.turns(sign));
                }
                if (sector.parities(p) != sector.parities(q)) {
                    orbits.zero(pair(p, q));
                }
            }
        }
        OrbitBasis turns = orbits.subspace();
        int[][] codes = new int[m][m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                codes[p][q] = turns.sign(pair(p, q)) * (turns.coordinate(pair(p, q)) + 1);
                codes[q][p] = -codes[p][q];
            }
        }
        return new FreeBasis(origin, codes, new double[turns.dimension()]);
    }

    private static int pair(int p, int q) {
        return Math.max(p, q) * (Math.max(p, q) - 1) / 2 + Math.min(p, q);
    }

    double[] parameters() {
        return parameters;
    }

    FreeBasis withParameters(double[] next) {
        return new FreeBasis(origin, codes, next);
    }

    /** Transforms the integrals, on the calling thread, which may be a worker. */
    Hamiltonian hamiltonian() {
        if (Vectors.maxAbs(parameters) == 0) {
            return origin;
        }
        double[][] turn = new double[codes.length][codes.length];
        Matrices.add(turn, 2, resolvent);
        Matrices.add(turn, -1, Matrices.identity(codes.length));
        try (ThreadTeam alone = new ThreadTeam(1)) {
            return Turns.apply(origin, turn, alone);
        }
    }

    /** A turn by delta adds the sum of delta[p, q] q+ p to the state, and dT T' = W dkappa W'. */
    void gradient(Walker walker, double[] gradient, int offset) {
        int m = codes.length;
        double[][] local = new double[m][m];
        for (int e = 0; e < origin.electrons().total(); e++) {
            int i = walker.orbitalOf(e);
            int base = i < m ? 0 : m;
            for (int a = 0; a < m; a++) {
                double ratio = walker.isOccupied(base + a) ? 0 : walker.ratio(i, base + a);
                local[a][i - base] += ratio;
                local[i - base][a] -= ratio;
            }
        }
        double[][] derivative = Matrices.multiply(transposed, Matrices.multiply(local, resolvent));
        Arrays.fill(gradient, offset, offset + parameters.length, 0);
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < p; q++) {
                int code = codes[p][q];
                if (code != 0) {
                    gradient[offset + Math.abs(code) - 1] += Integer.signum(code) * derivative[p][q];
                }
            }
        }
    }
}
