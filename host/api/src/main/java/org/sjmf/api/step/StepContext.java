package org.sjmf.api.step;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Wavefunction;

/** A running step's view of the run. Every rank makes the same calls, and one writes. The host implements this. */
public interface StepContext {
    Hamiltonian hamiltonian();

    /** Replaces the Hamiltonian, and drops the mean field and the wavefunction. */
    void setHamiltonian(Hamiltonian hamiltonian);

    Optional<MeanField> meanField();

    void setMeanField(MeanField meanField);

    Optional<Wavefunction> wavefunction();

    void setWavefunction(Wavefunction wavefunction);

    /** The wavefunction that was current after an earlier step, if the {@link Plan} was asked for it. */
    default Optional<Wavefunction> wavefunctionOf(String id) {
        return Optional.empty();
    }

    Team team();

    /** Streams fixed by the run's seed and this step's id, the same on every rank. */
    RandomStreams random();

    /** Makes an installed component, as if the workflow had named it with these options. */
    <T extends Component> T create(Class<T> kind, String name, Map<String, ?> options);

    /** A component's name and options as YAML, from which {@link #create(Class, String)} makes it again. */
    default String describe(Component component) {
        return component.name();
    }

    /** Makes an installed component from its name, or from a YAML map of its {@code type} and options. */
    default <T extends Component> T create(Class<T> kind, String description) {
        return create(kind, description, Map.of());
    }

    /** Records a number, text, boolean, or a list or map of them, in {@code results.json}. */
    void result(String key, Object value);

    /** Writes an {@code .npz} file into the step's folder, atomically. */
    void write(String fileName, Bundle arrays);

    /** Writes a text file into the step's folder, atomically. */
    void write(String fileName, String text);

    /** Reads an {@code .npz} file that this step wrote. */
    Bundle read(String fileName);

    /** In a scan: the files of this name that the steps of the point before wrote, the latest first. */
    List<Path> fromPreviousPoint(String fileName);

    /** Logs a line. */
    void info(String message);

    /** Logs a warning, and keeps it in {@code results.json}. */
    void warn(String message);

    /** Shows the fraction done, with the energy so far and its error; NaN for any that is unknown. */
    void progress(double fraction, double energy, double error);

    /** Collective: the step's wall time so far, before any resume too, and the same on every rank. */
    double seconds();

    /** What this step last saved, if the run is resuming. */
    Optional<Bundle> restored();

    /**
     * Collective: offers a checkpoint; call it about once a second. If one is due, every rank calls the supplier, and
     * the first rank's bundle is saved. If the run was told to stop, this then throws, and the step must let that pass.
     */
    void checkpoint(Supplier<Bundle> state);

    /** Collective: saves a checkpoint now, as a step does at its end so that a larger budget can continue it. */
    void save(Bundle state);
}
