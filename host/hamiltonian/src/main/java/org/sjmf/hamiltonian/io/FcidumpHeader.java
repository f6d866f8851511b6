package org.sjmf.hamiltonian.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;
import org.sjmf.hamiltonian.Limits;

/** The Fortran namelist that opens an FCIDUMP, or the same from a fort.55. Keys that do not change the Hamiltonian, such as ORBSYM, are skipped. */
final class FcidumpHeader {
    static final String UNRESTRICTED = "unrestricted integrals are not supported; write the file in restricted"
            + " (RHF, ROHF or CASSCF) orbitals, in which SJMF can still break spin symmetry";
    static final String COMPLEX = "complex integrals are not supported; write the file in real orbitals";
    static final String NOT_HERMITIAN =
            "the Hamiltonian is not Hermitian, like a transcorrelated (similarity-transformed)"
                    + " one, and has no variational energy; write the untransformed integrals";
    static final int MAX_CHARACTERS = 1 << 20;

    private static final Pattern START = Pattern.compile("^\\s*+[&$]\\s*+FCI(?:DUMP)?");
    private static final Pattern END = Pattern.compile("[&$]\\s*+END|/|[&$]\\s*+$");
    private static final Pattern QUOTED = Pattern.compile("'[^']*+'|\"[^\"]*+\"");
    private static final Pattern KEY = Pattern.compile("\\b(\\w++)\\s*+(?:\\([\\d\\s,:]*+\\)\\s*+)?=");
    private static final Pattern SCALAR_KEYS = Pattern.compile("NORB|NELEC|MS2|I?UHF");
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,9}");
    private static final Pattern TRUE = Pattern.compile("\\.?T.*|0*+[1-9]\\d*+");

    private static final Pattern LABEL = Pattern.compile("(?:(\\d{1,4})\\*)?([+-]?\\d{1,6})");

    private final Map<String, String> values = new HashMap<>();
    private final boolean mrcc;

    /** Reads up to the end of the header. */
    FcidumpHeader(LineScanner lines) throws IOException {
        boolean found = lines.advance();
        while (found && lines.text().isBlank() && lines.characters() < MAX_CHARACTERS) {
            found = lines.advance();
        }
        if (!found || lines.text().isBlank()) {
            throw new InputException("there is no '&FCI' header; the file is empty or holds only comments");
        }
        mrcc = MrccHeader.opens(lines);
        if (mrcc) {
            values.putAll(MrccHeader.read(lines));
        } else {
            readKeys(namelist(lines));
        }
    }

    private void readKeys(String text) {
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
        if (isSet("UHF") || isSet("IUHF")) {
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

    boolean isMrcc() {
        return mrcc;
    }

    /** Whether the file claims to list every index order, as block2's IGENERAL and ElemCo.jl's ST do. */
    boolean assumesNoSymmetry() {
        return isSet("IGENERAL") || isSet("ST");
    }

    /** Each orbital's Lz, from NECI's SYMLZ; empty unless there is one for each and they differ. */
    int[] lz() {
        List<Integer> labels = new ArrayList<>();
        for (String word : values.getOrDefault("SYMLZ", "").split("\\s++", -1)) {
            Matcher label = LABEL.matcher(word);
            if (!label.matches() || labels.size() > Limits.MAX_ORBITALS) {
                return new int[0];
            }
            int repeats = label.group(1) == null ? 1 : Integer.parseInt(label.group(1));
            labels.addAll(Collections.nCopies(repeats, Integer.parseInt(label.group(2))));
        }
        // A namelist writes the whole of an array, however little of it is used.
        int[] lz = labels.stream().limit(orbitals()).mapToInt(Integer::intValue).toArray();
        return lz.length == orbitals() && Arrays.stream(lz).distinct().count() > 1 ? lz : new int[0];
    }

    /** From the current line on. */
    private static String namelist(LineScanner lines) throws IOException {
        StringBuilder text = new StringBuilder();
        boolean started = false;
        do {
            String line = lines.text().toUpperCase(Locale.ROOT);
            if (!started) {
                Matcher start = START.matcher(line);
                if (!start.find()) {
                    throw new InputException("expected '&FCI', which opens an FCIDUMP, but found " + lines.quoted()
                            + "; give an FCIDUMP, a fort.55 or a file from sjmf.export");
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
        } while (lines.advance() && lines.characters() < MAX_CHARACTERS);
        throw new InputException(
                "the header never ends; the file is cut short, or lacks '&END' or '/' before the integrals");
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
