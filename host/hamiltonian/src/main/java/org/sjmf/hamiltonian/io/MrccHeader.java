package org.sjmf.hamiltonian.io;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.sjmf.api.InputException;

/** What opens MRCC's {@code fort.55}: the numbers of orbitals and electrons, each orbital's irrep, and one more number. */
final class MrccHeader {
    private static final Pattern BLANKS = Pattern.compile("[\\s,]++");
    private static final Pattern INTEGERS = Pattern.compile("[\\s,]*+(?:-?\\d{1,9}+(?:[\\s,]++|$))*+");

    private MrccHeader() {}

    /** Whether the current line is the first of such a file. */
    static boolean opens(LineScanner lines) {
        return lines.split() == 2 && lines.natural(0) > 0 && lines.natural(1) >= 0;
    }

    /** Reads on from the first line, and returns what an FCIDUMP's header would say. */
    static Map<String, String> read(LineScanner lines) throws IOException {
        int orbitals = lines.natural(0);
        int electrons = lines.natural(1);
        long count = 0;
        while (count <= orbitals && lines.advance() && lines.characters() < FcidumpHeader.MAX_CHARACTERS) {
            String text = lines.text();
            if (!INTEGERS.matcher(text).matches()) {
                break;
            }
            count += BLANKS.splitAsStream(text).filter(word -> !word.isEmpty()).count();
            // DIRAC marks integrals over spinors with a negative number.
            if (text.contains("-")) {
                throw new InputException("this fort.55 is in relativistic spinors: " + FcidumpHeader.COMPLEX);
            }
        }
        if (count != orbitals + 1L) {
            throw new InputException(
                    "there is no '&FCI' header, and a fort.55 of MRCC that starts like this goes on with " + orbitals
                            + " irreps and a line such as '150000'; the file is cut short, or of another kind");
        }
        return Map.of("NORB", Integer.toString(orbitals), "NELEC", Integer.toString(electrons));
    }

    /** Whether the current line is part of the list of orbitals that may follow the core energy. */
    static boolean listsOrbitals(LineScanner lines) {
        String text = lines.text();
        return INTEGERS.matcher(text).matches() && BLANKS.splitAsStream(text).noneMatch("0"::equals);
    }
}
