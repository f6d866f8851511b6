package org.sjmf.hamiltonian.io;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.ZipException;
import org.sjmf.api.InputException;
import org.sjmf.platform.files.Npy;
import org.sjmf.platform.files.Npz;
import org.sjmf.platform.files.TextFiles;

/** The Jazzer target for the array and FCIDUMP readers: any failure but a refusal is a finding. */
public final class ParserFuzzer {
    private ParserFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        TextFiles.decode(bytes);
        try {
            if (bytes.length > 0 && bytes[0] == 'P') {
                PyscfExport.decode(Npz.decode(bytes));
            } else if (bytes.length > 0 && bytes[0] == (byte) 0x93) {
                // Inside an archive, the checksum would stop most changes.
                Npy.read(new ByteArrayInputStream(bytes));
            } else {
                Fcidump.read(new ByteArrayInputStream(bytes), "FCIDUMP", null, warning -> {});
            }
        } catch (InputException | EOFException | ZipException refusal) {
            if (refusal instanceof InputException && refusal.getMessage().isBlank()) {
                throw new AssertionError("a refusal must give its cause", refusal);
            }
        }
    }
}
