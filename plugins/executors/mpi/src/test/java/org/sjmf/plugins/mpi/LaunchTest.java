package org.sjmf.plugins.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaunchTest {
    @Test
    void srunIsALauncherOfEitherLibrary() {
        Launch launch = Launch.detect(Map.of("SLURM_STEP_NUM_TASKS", "64", "PMIX_RANK", "3"))
                .orElseThrow();
        assertEquals(OptionalInt.of(64), launch.ranks());
        assertEquals(List.of(Abi.values()), launch.abis());
    }

    @Test
    void mpirunInsideSlurmCountsItsOwnRanks() {
        Map<String, String> environment = Map.of("SLURM_STEP_NUM_TASKS", "2", "OMPI_COMM_WORLD_SIZE", "8");
        assertEquals(OptionalInt.of(8), Launch.detect(environment).orElseThrow().ranks());
    }

    /** Process 10 is slurmstepd, 20 is the task, and no ranks means no MPI. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            typed after srun --pty bash      | 0 | 7.0     | 34816 | 30 | PMI_SIZE=4
            the same on a Cray               | 0 | 7.0     | 34816 | 30 | PMI_SIZE=4 PALS_RANKID=0
            the same in a container          | 0 | 7.0     | 34816 | 30 | SLURM_TASK_PID=99
            srun from that shell             | 4 | 7.1     | 0     | 20 | PMI_SIZE=4
            the same with PMIx               | 4 | 7.1     | 0     | 20 | PMI_SIZE=1 PMIX_RANK=2
            the same in a container          | 4 | 7.1     | 0     | 20 | SLURM_TASK_PID=99
            one task from that shell         | 0 | 7.1     | 0     | 20 | PMI_SIZE=4 SLURM_STEP_NUM_TASKS=1
            srun --pty sjmf, rank 0          | 4 | 7.0     | 34816 | 20 | PMI_SIZE=4
            mpiexec from that shell          | 2 | 7.0     | 34816 | 30 | PMI_SIZE=2 MPI_LOCALNRANKS=2
            a script sent from that shell    | 0 | 8.batch | 0     | 20 | PMI_SIZE=4
            """)
    void inheritedVariablesDoNotMislead(
            String name, int ranks, String step, int terminal, int group, String variables, @TempDir Path proc)
            throws IOException {
        write(proc.resolve("10/cmdline"), "slurmstepd: [" + step + "]\0\0");
        write(proc.resolve("20/stat"), "20 (a) b) S 10 20 20 " + terminal + " -1");
        write(proc.resolve("self/stat"), "30 (java) S 20 " + group + " 20 " + terminal + " -1");
        Map<String, String> environment =
                new HashMap<>(Map.of("SLURM_STEP_NUM_TASKS", "4", "SLURM_PTY_PORT", "40000", "SLURM_TASK_PID", "20"));
        for (String variable : variables.split(" ")) {
            environment.put(variable.split("=")[0], variable.split("=")[1]);
        }
        assertEquals(
                ranks,
                Launch.detect(environment, proc)
                        .map(launch -> launch.ranks().orElseThrow())
                        .orElse(0),
                name);
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    @Test
    void aLauncherNeedNotTellTheSize() {
        assertEquals(
                OptionalInt.empty(),
                Launch.detect(Map.of("PMIX_RANK", "0")).orElseThrow().ranks());
    }

    @Test
    void aProcessOnItsOwnNeedsNoMpi() {
        List<Map<String, String>> environments = List.of(
                Map.of(),
                Map.of("SLURM_NTASKS", "64", "SLURM_PROCID", "0"),
                Map.of("OMPI_COMM_WORLD_SIZE", "1", "PMIX_RANK", "0"),
                Map.of("PMI_SIZE", "4", "SJMF_MPI", "off"));
        for (Map<String, String> environment : environments) {
            assertTrue(Launch.detect(environment).isEmpty(), environment.toString());
        }
    }
}
