package org.sjmf.testkit;

import org.ejml.simple.SimpleMatrix;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * The normalised state and its derivatives as dense vectors, by central differences of the amplitudes.
 *
 * @param state the state, as a column
 * @param derivatives a column for each parameter
 * @param hamiltonian H less the state's energy
 */
public record TangentSpace(SimpleMatrix state, SimpleMatrix derivatives, SimpleMatrix hamiltonian) {
    private static final double STEP = 1e-5;

    public static TangentSpace of(Wavefunction psi) {
        BruteForce space = new BruteForce(psi.hamiltonian());
        SimpleMatrix derivatives = new SimpleMatrix(space.size(), psi.parameterCount());
        for (int k = 0; k < psi.parameterCount(); k++) {
            derivatives.setColumn(
                    k,
                    shifted(space, psi, k, STEP)
                            .minus(shifted(space, psi, k, -STEP))
                            .divide(2 * STEP));
        }
        SimpleMatrix energy = SimpleMatrix.identity(space.size()).scale(space.energy(space.vector(psi)));
        return new TangentSpace(shifted(space, psi, 0, 0), derivatives, new SimpleMatrix(space.matrix()).minus(energy));
    }

    private static SimpleMatrix shifted(BruteForce space, Wavefunction psi, int parameter, double step) {
        double[] parameters = psi.parameters();
        parameters[parameter] += step;
        SimpleMatrix vector = new SimpleMatrix(space.vector(psi.withParameters(parameters)));
        return vector.divide(vector.normF());
    }
}
