package org.sjmf.plugins.integrals;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sjmf.api.InputException;
import org.sjmf.platform.files.TextFiles;

/** The Jazzer target for geometries: any text is refused, or comes out as only symbols and numbers. */
public final class GeometryFuzzer {
    private GeometryFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        for (UnaryOperator<String> reader :
                List.<UnaryOperator<String>>of(Geometry::inline, text -> Geometry.xyz(text, ""))) {
            String atoms;
            try {
                atoms = reader.apply(TextFiles.decode(bytes));
            } catch (InputException refused) {
                continue;
            }
            if (!atoms.lines().allMatch(line -> line.matches("[\\w@:-]+( [-+.\\deE]+)*"))) {
                throw new AssertionError(atoms);
            }
        }
    }
}
