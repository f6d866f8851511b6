package org.sjmf.plugins.hubbard;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.hamiltonian.symmetry.Momenta;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;

class MomentaTest {
    /** At zero momentum the characters are the representations of dimension one: four, for a square or a hexagon. */
    @ParameterizedTest
    @CsvSource({
        "CHAIN, 6, 4, 4, 2",
        "SQUARE, 4, 10, 6, 4",
        "TILTED, 3, 10, 6, 4",
        "TRIANGULAR, 3, 5, 3, 4",
        "KAGOME, 2, 4, 2, 4"
    })
    void momentaFallIntoTheirStars(Shape shape, int size, int count, int stars, int characters) {
        Momenta momenta = new Momenta(Models.lattice(shape, List.of(size), List.of(Boundary.PERIODIC), null, 0, 0)
                .hamiltonian());
        assertEquals(count, momenta.all().size());
        assertEquals(stars, momenta.all().stream().map(momenta::star).distinct().count());
        assertEquals(characters, momenta.littleGroups(momenta.all().get(0)).size());
    }
}
