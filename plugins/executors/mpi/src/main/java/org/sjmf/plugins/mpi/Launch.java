package org.sjmf.plugins.mpi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a launcher's environment variables say about this job.
 *
 * @param variable the variable that gave the launcher away
 * @param ranks how many processes it started, if it tells
 * @param abis the kinds of library that can talk to it
 */
record Launch(String variable, OptionalInt ranks, List<Abi> abis) {
    private static final List<Abi> EITHER = List.of(Abi.values());

    // mpirun comes before Slurm, because it may itself use srun to start one helper on each node.
    private static final List<Sign> SIGNS = List.of(
            new Sign("OMPI_COMM_WORLD_SIZE", true, List.of(Abi.OPEN_MPI)),
            new Sign("MV2_COMM_WORLD_SIZE", true, List.of(Abi.MPICH)),
            new Sign("PMI_SIZE", true, List.of(Abi.MPICH, Abi.OPEN_MPI)),
            new Sign("PMI_ID", false, List.of(Abi.MPICH)),
            new Sign("SLURM_STEP_NUM_TASKS", true, EITHER),
            new Sign("PALS_RANKID", false, List.of(Abi.MPICH)),
            new Sign("PMIX_RANK", false, EITHER));

    /** The launch, if this process is one of several. */
    static Optional<Launch> detect(Map<String, String> environment) {
        if ("off".equalsIgnoreCase(environment.get("SJMF_MPI"))) {
            return Optional.empty();
        }
        for (Sign sign : SIGNS) {
            String value = environment.getOrDefault(sign.variable, "").strip();
            if (value.matches("\\d{1,9}")) {
                OptionalInt ranks = sign.countsRanks ? OptionalInt.of(Integer.parseInt(value)) : OptionalInt.empty();
                boolean alone = ranks.orElse(2) < 2 || isInteractiveShell(sign, environment);
                return alone ? Optional.empty() : Optional.of(new Launch(sign.variable, ranks, sign.abis));
            }
        }
        return Optional.empty();
    }

    /** A command typed after {@code srun --pty bash} runs once, whatever the size of the step. */
    private static boolean isInteractiveShell(Sign sign, Map<String, String> environment) {
        return sign.variable.startsWith("SLURM") && environment.containsKey("SLURM_PTY_PORT");
    }

    private record Sign(String variable, boolean countsRanks, List<Abi> abis) {}
}
