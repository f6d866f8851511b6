package org.sjmf.hamiltonian.scf;

import java.util.Arrays;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.linalg.Matrices;

/**
 * What sets the types of mean field apart. A determinant has sets of orbitals, and channels that each fill the first
 * orbitals of a set: RHF has one set and two channels, UHF two of each, and GHF one of each, over spin orbitals.
 */
final class Model {
    /** Fewer integrals are contracted sooner than a thread wakes. */
    private static final int WORTH_THREADS = 50_000;

    private final Hamiltonian hamiltonian;
    private final MeanField.Type type;
    private final Team team;
    private final CoulombExchange integrals;
    private final boolean threaded;
    private final int m;
    private final int[] occupied;
    private final double[][] oneBody;

    Model(Hamiltonian hamiltonian, MeanField.Type type, Team team) {
        this(hamiltonian, type, team, CoulombExchange.of(hamiltonian.twoBody()));
    }

    private Model(Hamiltonian hamiltonian, MeanField.Type type, Team team, CoulombExchange integrals) {
        this.integrals = integrals;
        threaded = hamiltonian.twoBody().count() >= WORTH_THREADS;
        this.hamiltonian = hamiltonian;
        this.type = type;
        this.team = team;
        m = hamiltonian.orbitals();
        Electrons electrons = hamiltonian.electrons();
        double[][] h = Matrices.fromFlat(hamiltonian.oneBody(), m);
        boolean general = type == MeanField.Type.GHF;
        occupied = general ? new int[] {electrons.total()} : new int[] {electrons.up(), electrons.down()};
        oneBody = general ? spinBlocks(h, h, new double[m][m]) : h;
    }

    /** Another type of mean field for the same system. */
    Model as(MeanField.Type other) {
        return new Model(hamiltonian, other, team, integrals);
    }

    MeanField.Type type() {
        return type;
    }

    int sets() {
        return type == MeanField.Type.UHF ? 2 : 1;
    }

    int channels() {
        return occupied.length;
    }

    int setOf(int channel) {
        return channel % sets();
    }

    int occupied(int channel) {
        return occupied[channel];
    }

    /** The number of orbitals in a set. */
    int size() {
        return oneBody.length;
    }

    /** n_q - n_p in a channel. */
    int filling(int channel, int p, int q) {
        return (q < occupied[channel] ? 1 : 0) - (p < occupied[channel] ? 1 : 0);
    }

    double[][][] fock(double[][][] densities) {
        double[][][] fock = interaction(densities);
        for (double[][] matrix : fock) {
            Matrices.add(matrix, 1, oneBody);
        }
        return fock;
    }

    double energy(double[][][] densities, double[][][] fock) {
        double energy = hamiltonian.coreEnergy();
        for (int c = 0; c < channels(); c++) {
            energy += 0.5 * (Matrices.dot(densities[c], oneBody) + Matrices.dot(densities[c], fock[c]));
        }
        return energy;
    }

    /** The two-body part of each channel's Fock matrix, which is linear in the symmetric densities. */
    double[][][] interaction(double[][][] densities) {
        if (type != MeanField.Type.GHF) {
            return Arrays.deepEquals(densities[0], densities[1])
                    ? collinear(contract(densities[0]), 1)
                    : collinear(contract(densities), 2);
        }
        double[][] d = densities[0];
        double[][][] parts = new double[4][m][m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                parts[0][p][q] = d[p][q];
                parts[1][p][q] = d[m + p][m + q];
                parts[2][p][q] = 0.5 * (d[p][m + q] + d[q][m + p]);
                parts[3][p][q] = 0.5 * (d[p][m + q] - d[q][m + p]);
            }
        }
        double[][][] fields = contract(parts);
        double[][][] diagonal = collinear(fields, 2);
        double[][] mixed = new double[m][m];
        Matrices.add(mixed, -1, fields[3]);
        Matrices.add(mixed, -1, fields[4]);
        return new double[][][] {spinBlocks(diagonal[0], diagonal[1], mixed)};
    }

    /** J - K for each spin, from the fields of two densities, or of one that both spins have. */
    private static double[][][] collinear(double[][][] fields, int densities) {
        double[][][] spins = {Matrices.copy(fields[0]), Matrices.copy(fields[0])};
        for (int spin = 0; spin < 2; spin++) {
            Matrices.add(spins[spin], -1, fields[1 + spin % densities]);
        }
        return spins;
    }

    /**
     * J of both spins, and then K of each density, of which a fourth is antisymmetric. Each has one thread, so the bits do
     * not depend on the number of threads.
     */
    private double[][][] contract(double[][]... densities) {
        double[][][] fields = new double[densities.length + 1][][];
        if (threaded) {
            team.parallel(thread -> {
                for (int k = thread; k < fields.length; k += team.threads()) {
                    fields[k] = field(densities, k);
                }
            });
        } else {
            Arrays.setAll(fields, k -> field(densities, k));
        }
        return fields;
    }

    private double[][] field(double[][][] densities, int k) {
        if (k == 0) {
            double[][] total = Matrices.copy(densities[0]);
            Matrices.add(total, 1, densities[1 % densities.length]);
            return integrals.coulomb(total);
        }
        double[][] density = densities[k - 1];
        return Matrices.dot(density, density) == 0 ? density : integrals.exchange(density, k == 4 ? -1 : 1);
    }

    private double[][] spinBlocks(double[][] up, double[][] down, double[][] mixed) {
        double[][] whole = new double[2 * m][2 * m];
        for (int p = 0; p < m; p++) {
            for (int q = 0; q < m; q++) {
                whole[p][q] = up[p][q];
                whole[m + p][m + q] = down[p][q];
                whole[p][m + q] = mixed[p][q];
                whole[m + q][p] = mixed[p][q];
            }
        }
        return whole;
    }
}
