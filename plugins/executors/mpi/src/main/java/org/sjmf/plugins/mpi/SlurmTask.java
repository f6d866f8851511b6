package org.sjmf.plugins.mpi;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The Slurm task that this process belongs to. Slurm passes one step's variables on to the steps and jobs started from
 * it, so they cannot tell a rank from a command in a shell. The processes can.
 *
 * @param proc Linux's table of processes
 */
record SlurmTask(Map<String, String> environment, Path proc) {
    /** Whether this command runs once, whatever the variables say of the size of a step. */
    boolean runsOnce() {
        Optional<Stat> task = stat(environment.getOrDefault("SLURM_TASK_PID", "none"));
        return task.filter(this::isBatchScript).isPresent() || isTypedInShell(task);
    }

    private boolean isBatchScript(Stat task) {
        return read(task.parent(), "cmdline")
                .filter(title -> title.matches("(?s)slurmstepd: \\[\\S*\\.batch\\b.*"))
                .isPresent();
    }

    /** Only {@code srun --pty} gives a task a terminal, and only an interactive shell gives a command its own group. */
    private boolean isTypedInShell(Optional<Stat> task) {
        Optional<Stat> self = stat("self");
        if (!environment.containsKey("SLURM_PTY_PORT") || self.isEmpty()) {
            return false;
        }
        return task.map(shell ->
                        shell.hasTerminal() && !shell.group().equals(self.get().group()))
                .orElse(self.get().hasTerminal());
    }

    private record Stat(String parent, String group, boolean hasTerminal) {}

    /** The name, which may hold spaces, is followed by the state, parent, group, session and terminal. */
    private Optional<Stat> stat(String process) {
        return read(process, "stat")
                .map(line -> line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1))
                .filter(fields -> fields.length > 4)
                .map(fields -> new Stat(fields[1], fields[2], !fields[4].equals("0")));
    }

    private Optional<String> read(String process, String file) {
        try {
            return Optional.of(Files.readString(proc.resolve(process).resolve(file), StandardCharsets.ISO_8859_1));
        } catch (IOException hiddenOrGone) {
            return Optional.empty();
        }
    }
}
