package org.sjmf.plugins.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sjmf.api.InputException;

class LibrarySearchTest {
    private static final Launch LAUNCH =
            Launch.detect(Map.of("OMPI_COMM_WORLD_SIZE", "2")).orElseThrow();
    private static final String NAME = Abi.OPEN_MPI.fileNames().get(0);

    @TempDir
    Path folder;

    @Test
    void theRunningLaunchersLibraryComesFirst() throws IOException {
        Path shell = create("system/bin/bash");
        Path launcher = create("running/bin/prted");
        String path = create("module/bin/mpiexec").getParent().toString();
        create("system/lib/" + NAME);
        List<String> expected = List.of(
                create("running/lib64/" + NAME).toString(),
                create("module/lib/" + NAME).toString(),
                NAME,
                Abi.STANDARD.fileNames().get(0));
        assertEquals(expected, new LibrarySearch(LAUNCH, Map.of("PATH", path), List.of(shell, launcher)).candidates());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void mvapichsLibraryIsFound() throws IOException {
        Launch launch = Launch.detect(Map.of("PMI_SIZE", "2")).orElseThrow();
        LibrarySearch search = new LibrarySearch(launch, Map.of(), List.of(create("bin/hydra_pmi_proxy")));
        assertEquals(create("lib/libmpi.so.0").toString(), search.candidates().get(0));
    }

    @Test
    void anUnknownInterfaceIsNotTakenForMpichs() {
        assertTrue(Abi.of(NativeLibrary.getInstance("m")).isEmpty());
    }

    @Test
    void aChosenLibraryThatIsNotMpiIsRefused() {
        LibrarySearch search = new LibrarySearch(LAUNCH, Map.of(LibrarySearch.VARIABLE, "m"), List.of());
        String message = assertThrows(InputException.class, search::load).getMessage();
        assertTrue(message.contains("m: not an MPI library"), message);
    }

    private Path create(String name) throws IOException {
        Path file = folder.toRealPath().resolve(name);
        Files.createDirectories(file.getParent());
        assertTrue(Files.createFile(file).toFile().setExecutable(true));
        return file;
    }
}
