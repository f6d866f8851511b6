package org.sjmf.plugins.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class LaunchTest {
    @Test
    void srunIsALauncherOfEitherLibrary() {
        Launch launch = Launch.detect(Map.of("SLURM_STEP_NUM_TASKS", "64", "PMIX_RANK", "3"))
                .orElseThrow();
        assertEquals(OptionalInt.of(64), launch.ranks());
        assertEquals(List.of(Abi.OPEN_MPI, Abi.MPICH), launch.abis());
    }

    @Test
    void mpirunInsideSlurmCountsItsOwnRanks() {
        Map<String, String> environment = Map.of("SLURM_STEP_NUM_TASKS", "2", "OMPI_COMM_WORLD_SIZE", "8");
        assertEquals(OptionalInt.of(8), Launch.detect(environment).orElseThrow().ranks());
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
                Map.of("SLURM_STEP_NUM_TASKS", "4", "SLURM_PTY_PORT", "40000"),
                Map.of("OMPI_COMM_WORLD_SIZE", "1", "PMIX_RANK", "0"),
                Map.of("PMI_SIZE", "4", "SJMF_MPI", "off"));
        for (Map<String, String> environment : environments) {
            assertTrue(Launch.detect(environment).isEmpty(), environment.toString());
        }
    }
}
