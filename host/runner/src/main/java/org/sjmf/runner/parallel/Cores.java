package org.sjmf.runner.parallel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The cores that this process may use. */
final class Cores {
    private Cores() {}

    /**
     * This process's share of the cores.
     *
     * @param visible what the JVM sees, which already respects a container's quota and the affinity mask
     * @param sharers how many ranks see those same cores
     */
    static int allowed(int visible, int sharers, Map<String, String> environment) {
        int share = Math.max(1, visible / sharers);
        // Not every cluster confines a job to the cores that it asked for.
        String slurm = environment.getOrDefault("SLURM_CPUS_PER_TASK", "");
        if (slurm.isEmpty() && sharers == 1) {
            slurm = environment.getOrDefault("SLURM_CPUS_ON_NODE", "");
        }
        return slurm.matches("[1-9]\\d{0,5}") ? Math.min(share, Integer.parseInt(slurm)) : share;
    }

    /** The same for ranks that share their cores: the machine, and the affinity mask on it. */
    static byte[] identity() {
        String identity;
        try {
            identity = Files.readString(Path.of("/proc/sys/kernel/hostname"))
                    + Files.readAllLines(Path.of("/proc/self/status")).stream()
                            .filter(line -> line.startsWith("Cpus_allowed:"))
                            .toList();
        } catch (IOException e) {
            identity = "not Linux, so presumably one machine";
        }
        return identity.getBytes(StandardCharsets.UTF_8);
    }
}
