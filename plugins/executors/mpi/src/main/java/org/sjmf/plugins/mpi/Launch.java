package org.sjmf.plugins.mpi;

import java.nio.file.Path;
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
    private static final String SLURM = "SLURM_STEP_NUM_TASKS";
    private static final List<Abi> ANY = List.of(Abi.OPEN_MPI, Abi.MPICH, Abi.STANDARD);
    private static final List<Abi> MPICH = List.of(Abi.MPICH, Abi.STANDARD);
    private static final List<Abi> PMI = List.of(Abi.MPICH, Abi.OPEN_MPI, Abi.STANDARD);

    private static final List<Sign> SIGNS = List.of(
            new Sign("OMPI_COMM_WORLD_SIZE", true, List.of(Abi.OPEN_MPI, Abi.STANDARD)),
            new Sign("MV2_COMM_WORLD_SIZE", true, MPICH),
            new Sign("PMI_SIZE", true, PMI),
            new Sign("PMI_ID", false, MPICH),
            new Sign("PALS_RANKID", false, MPICH),
            new Sign("PMIX_RANK", false, ANY));

    /** Set by launchers that may run within a Slurm step, and never by Slurm, which does set PMI_SIZE and the like. */
    private static final List<String> INNER_LAUNCHERS = List.of(
            "OMPI_COMM_WORLD_SIZE",
            "MV2_COMM_WORLD_SIZE",
            "MPI_LOCALNRANKS",
            "PMI_ID",
            "PALS_LOCAL_SIZE",
            "FLUX_TASK_RANK");

    /** The launch, if this process is one of several. */
    static Optional<Launch> detect(Map<String, String> environment) {
        return detect(environment, Path.of("/proc"));
    }

    static Optional<Launch> detect(Map<String, String> environment, Path proc) {
        if ("off".equalsIgnoreCase(environment.get("SJMF_MPI"))) {
            return Optional.empty();
        }
        List<Sign> signs = SIGNS;
        if (environment.containsKey(SLURM) && INNER_LAUNCHERS.stream().noneMatch(environment::containsKey)) {
            // Every step sets its own count, whereas PMI_SIZE may be left over from the step that started this one.
            signs = new SlurmTask(environment, proc).runsOnce()
                    ? List.of()
                    : List.of(new Sign(SLURM, true, environment.containsKey("PMI_SIZE") ? PMI : ANY));
        }
        for (Sign sign : signs) {
            String value = environment.getOrDefault(sign.variable, "").strip();
            if (value.matches("\\d{1,9}")) {
                OptionalInt ranks = sign.countsRanks ? OptionalInt.of(Integer.parseInt(value)) : OptionalInt.empty();
                return ranks.orElse(2) < 2
                        ? Optional.empty()
                        : Optional.of(new Launch(sign.variable, ranks, sign.abis));
            }
        }
        return Optional.empty();
    }

    private record Sign(String variable, boolean countsRanks, List<Abi> abis) {}
}
