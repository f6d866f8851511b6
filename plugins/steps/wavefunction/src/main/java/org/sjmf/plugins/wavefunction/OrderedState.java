package org.sjmf.plugins.wavefunction;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.linalg.Matrices;

/** The ground state of a lattice's hopping in the fields of an {@link Order}. */
final class OrderedState {
    /** This share of the pairing field acts on the sites, and gives a sign to the pairs on the d wave's nodes. */
    private static final double ON_SITE = 0.01;

    /**
     * In a staggered field the two spins' orbitals at the Fermi level lie on different sublattices, where neither of those
     * fields joins them. This share of odd pairing does.
     */
    private static final double ODD = 0.001;

    /** The limit on v / u, which is infinite on those nodes. A pair at the limit is 99.75% occupied. */
    private static final double FULLEST = 20;

    private final Order order;
    private final OrderFields fields;
    private final Electrons electrons;
    private final int m;

    /** The one-electron Hamiltonian of each spin. */
    private final double[][][] spins = new double[2][][];

    OrderedState(Order order, StepContext context) {
        this.order = order;
        Hamiltonian hamiltonian = context.hamiltonian();
        fields = new OrderFields(hamiltonian);
        electrons = hamiltonian.electrons();
        m = hamiltonian.orbitals();
        Arrays.setAll(spins, spin -> Matrices.fromFlat(hamiltonian.oneBody(), m));
        if (order.isMagnetic()) {
            double[] signs = fields.staggered();
            Integer period = order.stripes();
            double[] wave = period == null ? null : fields.stripes(period, order.axis(), context::warn);
            double size = order.field() * fields.hopping();
            for (int p = 0; p < m; p++) {
                double field = size * signs[p] * (wave == null ? 1 : wave[p]);
                spins[0][p][p] -= field;
                spins[1][p][p] += field;
            }
        }
    }

    /** The lowest orbitals of each spin, with no pairing. The energy is not known. */
    MeanField determinant() {
        double[][] orbitals = new double[2 * m][electrons.total()];
        for (int spin = 0; spin < 2; spin++) {
            double[][] vectors = Matrices.eigen(spins[spin]).vectors();
            for (int k = 0; k < count(spin); k++) {
                for (int p = 0; p < m; p++) {
                    orbitals[spin * m + p][spin * electrons.up() + k] = vectors[k][p];
                }
            }
        }
        return new MeanField(
                order.isMagnetic() ? MeanField.Type.UHF : MeanField.Type.RHF,
                Double.NaN,
                NdArray.real(Matrices.flat(orbitals), 2 * m, electrons.total()));
    }

    /**
     * The BCS state, as the arrays of a UBCS. With holes in place of the minority's electrons it is a determinant [V; U].
     * Then F = V U^-1, and the null space of U holds the unpaired orbitals.
     */
    Bundle pairs() {
        int majority = electrons.up() >= electrons.down() ? 0 : 1;
        int excess = count(majority) - count(1 - majority);
        double[][] filled = Arrays.copyOf(Matrices.eigen(bogoliubov(majority)).vectors(), m + excess);
        double[][] v = Arrays.stream(filled).map(x -> Arrays.copyOf(x, m)).toArray(double[][]::new);
        double[][] u =
                Arrays.stream(filled).map(x -> Arrays.copyOfRange(x, m, 2 * m)).toArray(double[][]::new);
        double[][] singular =
                Matrices.eigen(Matrices.multiply(u, Matrices.transpose(u))).vectors();
        double[][] electron = Matrices.multiply(singular, v);
        double[][] hole = Matrices.multiply(singular, u);
        double[][] pairing = new double[m][m];
        for (int k = excess; k < m + excess; k++) {
            double length = Math.max(Matrices.norm(hole[k]), 1e-12);
            double factor = Math.min(1 / length, FULLEST / Matrices.norm(electron[k])) / length;
            for (int p = 0; p < m; p++) {
                Matrices.add(pairing[p], factor * electron[k][p], hole[k]);
            }
        }
        Bundle arrays = Bundle.EMPTY.with(
                "pairing", NdArray.real(Matrices.flat(majority == 0 ? pairing : Matrices.transpose(pairing)), m, m));
        return excess == 0
                ? arrays
                : arrays.with(
                        "unpaired",
                        NdArray.real(Matrices.flat(Matrices.transpose(Arrays.copyOf(electron, excess))), m, excess));
    }

    /** [[h - mu, -Delta], [-Delta, mu - h']], with mu the Fermi level of the state without pairing. */
    private double[][] bogoliubov(int majority) {
        double[] levels = Arrays.stream(spins)
                .flatMapToDouble(h -> Arrays.stream(Matrices.eigen(h).values()))
                .sorted()
                .toArray();
        double mu = (levels[Math.max(0, electrons.total() - 1)] + levels[Math.min(2 * m - 1, electrons.total())]) / 2;
        double[][] pattern = fields.dWave();
        double[][] odd = order.isMagnetic() ? fields.pWave() : new double[m][m];
        double onSite = ON_SITE * fields.hopping();
        double[][] matrix = new double[2 * m][2 * m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                matrix[p][q] = spins[majority][p][q] - (p == q ? mu : 0);
                matrix[m + p][m + q] = (p == q ? mu : 0) - spins[1 - majority][p][q];
                matrix[p][m + q] = -order.dWave() * (p == q ? onSite : pattern[p][q] + ODD * odd[p][q]);
                matrix[m + q][p] = matrix[p][m + q];
            }
        }
        return matrix;
    }

    private int count(int spin) {
        return spin == 0 ? electrons.up() : electrons.down();
    }
}
