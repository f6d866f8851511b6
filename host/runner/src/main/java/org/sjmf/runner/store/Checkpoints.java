package org.sjmf.runner.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.platform.files.Npz;

/** A step's last two checkpoints. */
public final class Checkpoints {
    private static final long FORMAT = 1;
    private static final String STATE = "state.";

    private final Path latest;
    private final Path previous;

    /** The step's own state, with its time and warnings so far. */
    public record Checkpoint(Bundle state, double seconds, List<String> warnings) {
        public static Checkpoint of(Bundle arrays) {
            return new Checkpoint(
                    arrays.under(STATE),
                    arrays.real("seconds"),
                    List.of(arrays.get("warnings").texts()));
        }

        Bundle arrays() {
            return Bundle.EMPTY
                    .with("format", FORMAT)
                    .with("seconds", seconds)
                    .with("warnings", NdArray.text(warnings.toArray(String[]::new), warnings.size()))
                    .withAll(STATE, state);
        }
    }

    public Checkpoints(Path stepFolder) {
        latest = stepFolder.resolve("checkpoint.npz");
        previous = stepFolder.resolve("checkpoint.previous.npz");
    }

    public boolean exist() {
        return Files.exists(latest) || Files.exists(previous);
    }

    /** The older checkpoint goes only once the new one is on disk. */
    public void save(Checkpoint checkpoint) {
        Path staged = SafeFiles.stage(latest, out -> Npz.write(out, checkpoint.arrays()));
        if (Files.exists(latest)) {
            SafeFiles.rename(latest, previous);
        }
        SafeFiles.rename(staged, latest);
    }

    /** The arrays of the newest checkpoint that is whole. */
    public Optional<Bundle> newestWhole(Consumer<String> warn) {
        Optional<Bundle> found = read(latest, warn);
        if (found.isPresent()) {
            return found;
        }
        // The next save must not move a damaged file over the good one.
        SafeFiles.delete(latest);
        return read(previous, warn);
    }

    /** The arrays of the last checkpoint. For a finished step no earlier one will do. */
    public Optional<Bundle> last(Consumer<String> warn) {
        return read(latest, warn);
    }

    private static Optional<Bundle> read(Path file, Consumer<String> warn) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            Bundle arrays = Npz.read(file);
            if (arrays.integer("format") <= FORMAT) {
                Checkpoint.of(arrays);
                return Optional.of(arrays);
            }
        } catch (InputException e) {
            // A small heap or a failing file system must not cost a good checkpoint.
            if (Npz.isWhole(file)) {
                throw e;
            }
            warn.accept("the checkpoint " + file
                    + " is damaged, so the step goes back to what came before it; nothing need be done");
            return Optional.empty();
        }
        throw new InputException(file + ": a newer SJMF wrote this checkpoint; upgrade to resume from it");
    }
}
