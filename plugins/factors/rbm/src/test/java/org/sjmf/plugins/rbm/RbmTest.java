package org.sjmf.plugins.rbm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.CorrelatorWalker;
import org.sjmf.api.wavefunction.Factor;
import org.sjmf.testkit.FactorConformance;
import org.sjmf.testkit.RandomSystems;

class RbmTest extends FactorConformance {
    private final Hamiltonian hamiltonian = RandomSystems.hamiltonian(2, 1, 1, 1);

    @Override
    protected Factor factor() {
        return new Rbm(3);
    }

    @Test
    void isAProductOfCoshAndKeepsItWithMoreUnits() {
        Correlator one = new Rbm(1).start(hamiltonian).withParameters(new double[] {0.1, 0.2, 0.4, 0.8, 400});
        CorrelatorWalker walker =
                factor().promote(one, hamiltonian).orElseThrow().walker();
        walker.reset(new int[] {0, 3});
        assertEquals(Math.log(Math.cosh((0.1 - 0.2 - 0.4 + 0.8) / 2 + 400)), walker.logValue(), 1e-12);
        assertTrue(new Rbm(1).promote(factor().start(hamiltonian), hamiltonian).isEmpty());
    }
}
