package org.sjmf.hamiltonian.scf;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.hamiltonian.io.PyscfExport;
import org.sjmf.linalg.Matrices;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.machine.ThreadTeam;

class OrbitalHessianTest {
    @ParameterizedTest
    @EnumSource(MeanField.Type.class)
    void derivativesMatchFiniteDifferencesFarFromASolution(MeanField.Type type) {
        Hamiltonian openShell = PyscfExport.decode(
                Npz.read(Path.of("../../integrals/h8_1.8.npz")).with("electrons", new long[] {5, 2}));
        SplittableRandom random = new SplittableRandom(1);
        try (ThreadTeam team = new ThreadTeam(2)) {
            Model model = new Model(openShell, type, team);
            double[][][] orbitals = new double[model.sets()][][];
            for (int set = 0; set < model.sets(); set++) {
                double[] values = random.doubles((long) model.size() * model.size(), -1, 1)
                        .toArray();
                orbitals[set] = Matrices.orthonormalise(Matrices.fromFlat(values, model.size()));
            }
            OrbitalHessian expansion = new OrbitalHessian(new Determinant(model, orbitals));
            double[] x = random.doubles(expansion.gradient().length, -1, 1).toArray();
            double[] y = random.doubles(x.length, -1, 1).toArray();
            double h = 1e-4;
            double slope = (energy(expansion, h, x, 0, y) - energy(expansion, -h, x, 0, y)) / (2 * h);
            double curvature = (energy(expansion, h, x, h, y)
                            - energy(expansion, h, x, -h, y)
                            - energy(expansion, -h, x, h, y)
                            + energy(expansion, -h, x, -h, y))
                    / (4 * h * h);
            assertEquals(slope, Matrices.dot(expansion.gradient(), x), 1e-5);
            assertEquals(curvature, Matrices.dot(expansion.hessianTimes(x), y), 1e-5);
        }
    }

    private static double energy(OrbitalHessian expansion, double a, double[] x, double b, double[] y) {
        double[] step = new double[x.length];
        Matrices.add(step, a, x);
        Matrices.add(step, b, y);
        return expansion.moved(step).energy();
    }
}
