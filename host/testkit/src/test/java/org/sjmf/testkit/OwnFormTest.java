package org.sjmf.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Info;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Form;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Placement;

/** A form that no shipped type has: pairs with no amplitude on one orbital, which the mean field does not fit inside. */
class OwnFormTest extends AnsatzConformance {
    @Info(name = "off_site", summary = "A Pfaffian with no pair on the first orbital.")
    private record OffSite() implements FormAnsatz {
        @Override
        public Form form(int orbitals, Electrons electrons) {
            int size = 2 * orbitals + electrons.total() % 2;
            int[][] codes = new int[size][size];
            int count = 0;
            for (int q = 0; q < size; q++) {
                for (int p = 0; p < q; p++) {
                    codes[p][q] = p == 0 && q == orbitals ? Placement.ZERO : Placement.parameter(count++);
                }
            }
            Placement matrix = Placement.antisymmetric(size, (p, q) -> codes[p][q]);
            return new Form("OffSite", orbitals, electrons, Form.Kind.PFAFFIAN, matrix, Map.of("pairs", matrix));
        }

        @Override
        public MeanField.Type meanField() {
            return MeanField.Type.GHF;
        }
    }

    @Override
    protected Ansatz ansatz() {
        return new OffSite();
    }

    @Test
    void aFaultyFormIsRefused() {
        Electrons two = new Electrons(1, 1);
        Placement square = Placement.dense(4, 4, 0);
        Placement tall = Placement.dense(4, 2, 0);
        assertThrows(
                IllegalArgumentException.class,
                () -> new Form("F", 2, two, Form.Kind.PFAFFIAN, square, Map.of("f", square)));
        assertThrows(
                IllegalArgumentException.class,
                () -> new Form("C", 2, two, Form.Kind.DETERMINANT, square, Map.of("c", square)));
        assertThrows(
                IllegalArgumentException.class,
                () -> new Form("C", 2, two, Form.Kind.DETERMINANT, tall, Map.of("c", Placement.dense(2, 2, 0))));
    }
}
