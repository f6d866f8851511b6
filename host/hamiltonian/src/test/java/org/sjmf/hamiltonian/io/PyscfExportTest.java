package org.sjmf.hamiltonian.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.platform.files.Npz;

class PyscfExportTest {
    static Stream<Arguments> faults() {
        Bundle h2 = Npz.read(Path.of("../../integrals/h2.npz"));
        return Stream.of(
                arguments(Bundle.EMPTY.with("jastrow", 1.0), "not integrals"),
                arguments(h2.with("format", 2L), "upgrade"),
                arguments(h2.with("electrons", new long[] {3, 0}), "do not fit"),
                arguments(h2.with("electrons", new long[] {(1L << 32) + 1, 1}), "impossible"),
                arguments(h2.with("core_energy", Double.NaN), "finite"),
                arguments(h2.with("two_body", new double[5]), "shape"),
                arguments(h2.with("two_body", NdArray.complex(new double[6], new double[6], 6)), "complex"),
                arguments(h2.with("one_body", NdArray.real(new double[] {1, 2, 3, 4}, 2, 2)), "not symmetric"),
                arguments(h2.with("ao_lowdin", NdArray.real(new double[4], 2, 2)), "orthonormal"),
                arguments(h2.with("ao_labels", NdArray.integer(new long[] {0, 1, 0, 0, 2, 1, 0, 0}, 2, 4)), "row 1"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesEachFault(Bundle arrays, String cause) {
        String message = assertThrows(InputException.class, () -> PyscfExport.decode(arrays))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
