package org.sjmf.hamiltonian.io;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;
import org.sjmf.hamiltonian.Limits;

/** The Fortran namelist that opens an FCIDUMP. Keys that do not change the Hamiltonian, such as ORBSYM, are skipped. */
final class FcidumpHeader {
    static final String UNRESTRICTED = "unrestricted integrals are not supported; write the file in restricted"
            + " (RHF, ROHF or CASSCF) orbitals, in which SJMF can still break spin symmetry";
    static final String COMPLEX = "complex integrals are not supported; write the file in real orbitals";

    private static final int MAX_CHARACTERS = 1 << 20;
    private static final Pattern START = Pattern.compile("^\\s*+[&$]\\s*+FCI(?:DUMP)?");
    private static final Pattern END = Pattern.compile("[&$]\\s*+END|/|[&$]\\s*+$");
    private static final Pattern QUOTED = Pattern.compile("'[^']*+'|\"[^\"]*+\"");
    private static final Pattern KEY = Pattern.compile("\\b(\\w++)\\s*+(?:\\([\\d\\s,:]*+\\)\\s*+)?=");
    private static final Pattern SCALAR_KEYS = Pattern.compile("NORB|NELEC|MS2|I?UHF");
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,9}");
    private static final Pattern TRUE = Pattern.compile("\\.?T.*|0*+[1-9]\\d*+");

    private final Map<String, String> values = new HashMap<>();

    /** Reads up to the end of the header. */
    FcidumpHeader(LineScanner lines) throws IOException {
        String text = namelist(lines);
        Matcher key = KEY.matcher(text);
        boolean found = key.find();
        while (found) {
            String name = key.group(1);
            int from = key.end();
            found = key.find();
            String value = text.substring(from, found ? key.start() : text.length())
                    .replace(',', ' ')
                    .strip();
            String before = values.put(name, value);
            if (before != null
                    && !before.equals(value)
                    && SCALAR_KEYS.matcher(name).matches()) {
                throw new InputException("the header gives " + name + " twice, with different values; keep one");
            }
        }
        if (isSet("UHF") || isSet("IUHF") || isSet("IGENERAL")) {
            throw new InputException("the header says that the spins have their own orbitals: " + UNRESTRICTED);
        }
        if (isSet("TREL") || isSet("COMPLEXINTS")) {
            throw new InputException("the header announces relativistic or complex orbitals: " + COMPLEX);
        }
    }

    int orbitals() {
        int orbitals = integer("NORB");
        Limits.requireOrbitals(orbitals);
        return orbitals;
    }

    Electrons electrons() {
        int total = integer("NELEC");
        int excess = values.containsKey("MS2") ? integer("MS2") : total % 2;
        if (total < 1 || Math.abs(excess) > total || (total + excess) % 2 != 0) {
            throw new InputException("NELEC=" + total + " with MS2=" + excess + " is impossible: MS2 is the number of"
                    + " up minus down electrons; correct the header, or give 'electrons: [up, down]'");
        }
        return new Electrons((total + excess) / 2, (total - excess) / 2);
    }

    private static String namelist(LineScanner lines) throws IOException {
        StringBuilder text = new StringBuilder();
        boolean started = false;
        while (lines.advance() && lines.characters() < MAX_CHARACTERS) {
            String line = lines.text().toUpperCase(Locale.ROOT);
            if (!started && !line.isBlank()) {
                Matcher start = START.matcher(line);
                if (!start.find()) {
                    throw new InputException("expected '&FCI', which opens an FCIDUMP, but found " + lines.quoted()
                            + "; give an FCIDUMP or a file from sjmf.export");
                }
                line = line.substring(start.end());
                started = true;
            }
            line = QUOTED.matcher(line).replaceAll(match -> match.group().replaceAll("[^\\w.+-]", " "));
            Matcher end = END.matcher(line);
            if (end.find()) {
                if (line.substring(end.end()).chars().anyMatch(Character::isDigit)) {
                    throw new InputException("numbers follow the end of the header; start the integrals on a new line");
                }
                return text.append(line, 0, end.start()).toString();
            }
            text.append(line).append(' ');
        }
        throw new InputException(
                started
                        ? "the header never ends; the file is cut short, or lacks '&END' or '/' before the integrals"
                        : "there is no '&FCI' header; the file is empty or holds only comments");
    }

    private boolean isSet(String key) {
        return TRUE.matcher(values.getOrDefault(key, "")).matches();
    }

    private int integer(String key) {
        String value = values.getOrDefault(key, "");
        if (!INTEGER.matcher(value).matches()) {
            throw new InputException("the header needs " + key + "= and one whole number, of at most nine digits");
        }
        return Integer.parseInt(value);
    }
}
