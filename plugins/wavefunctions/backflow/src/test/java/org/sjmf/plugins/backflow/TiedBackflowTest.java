package org.sjmf.plugins.backflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.testkit.AnsatzConformance;
import org.sjmf.testkit.BruteForce;
import org.sjmf.testkit.RandomSystems;

class TiedBackflowTest extends AnsatzConformance {
    private static final Ansatz BACKFLOW = new LocalBackflow(2, true).on(RandomSystems.determinants());

    @Override
    protected Ansatz ansatz() {
        return LinearBackflowTest.flowing(BACKFLOW);
    }

    @Override
    protected List<Electrons> electrons() {
        return List.of(new Electrons(3, 2));
    }

    @Test
    void itFitsInsideFreeBackflowButNotTheOtherWayRound() {
        Hamiltonian hamiltonian = RandomSystems.hamiltonian(ORBITALS, 3, 2, 1);
        Ansatz.Start start = RandomSystems.start(hamiltonian, true);
        Reference tied = ansatz().start(start);
        Reference free = new LocalBackflow(2, false)
                .on(RandomSystems.determinants())
                .promote(tied, start)
                .orElseThrow();
        BruteForce space = new BruteForce(hamiltonian);
        assertArrayEquals(
                space.vector(LinearBackflowTest.alone(hamiltonian, tied)),
                space.vector(LinearBackflowTest.alone(hamiltonian, free)),
                1e-11);
        assertTrue(free.parameters().length > tied.parameters().length);
        assertTrue(BACKFLOW.promote(free, start).isEmpty());
    }
}
