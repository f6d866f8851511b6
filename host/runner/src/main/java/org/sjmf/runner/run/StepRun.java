package org.sjmf.runner.run;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.platform.files.Npz;
import org.sjmf.runner.console.Progress;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.option.Settings;
import org.sjmf.runner.parallel.Job;
import org.sjmf.runner.plugin.PluginCalls;
import org.sjmf.runner.store.Checkpoints;
import org.sjmf.runner.store.Checkpoints.Checkpoint;
import org.sjmf.runner.store.Json;
import org.sjmf.runner.store.SafeFiles;
import org.sjmf.runner.workflow.Workflow;
import org.sjmf.runner.workflow.WorkflowFile;

/** One step while it runs, or while it restores what it provided in an earlier run. */
final class StepRun implements StepContext {
    private final Session session;
    private final Job job;
    private final Workflow.Task task;
    private final Place place;
    private final Checkpoints checkpoints;
    private final Progress progress;
    private final Map<String, @Nullable Object> results = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, String> files = new TreeMap<>();
    private final long start = System.nanoTime();
    private Carried carried;
    private @Nullable Checkpoint resumed;
    private @Nullable Path lost;
    private long lastSave = start;
    private boolean restoring;
    private boolean provides;

    /**
     * Where in the run a step stands.
     *
     * @param previousPoint finds files of the scan's point before
     */
    record Place(Path folder, long seed, Function<String, List<Path>> previousPoint) {}

    StepRun(Session session, Workflow.Task task, Place place, Carried carried) {
        this.session = session;
        this.task = task;
        this.place = place;
        this.carried = carried;
        job = session.job();
        checkpoints = new Checkpoints(place.folder());
        progress = new Progress(session.log(), task.id());
    }

    void run() {
        load(() -> checkpoints.newestWhole(this::warn));
        if (resumed != null) {
            warnings.addAll(resumed.warnings());
            info("continuing from its checkpoint");
        }
        session.stop().worthWaiting(false);
        try (progress) {
            if (writes()) {
                progress.watch(task.cost().map(Plan.Cost::seconds).orElse(Double.NaN));
            }
            PluginCalls.run(task.step().getClass(), () -> task.step().run(this));
        } finally {
            session.stop().worthWaiting(true);
        }
    }

    /** Returns the file of its own, damaged or missing, that kept the step from restoring; nothing if it did. */
    Optional<Path> restore() {
        load(() -> checkpoints.last(session.log()::warn));
        restoring = true;
        session.stop().worthWaiting(false);
        try {
            PluginCalls.run(task.step().getClass(), () -> task.step().restore(this));
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(Optional.ofNullable(lost).orElseThrow(() -> e));
        }
    }

    private void load(Supplier<Optional<Bundle>> source) {
        Bundle arrays = job.arraysFromFirst(() -> source.get().orElse(Bundle.EMPTY));
        resumed = arrays.names().isEmpty() ? null : Checkpoint.of(arrays);
    }

    Carried carried() {
        return carried;
    }

    boolean provides() {
        return provides;
    }

    /** On the rank that writes: a checksum for each file of arrays. */
    Map<String, String> files() {
        return files;
    }

    /** The step's entry in {@code results.json}. */
    synchronized Map<String, @Nullable Object> results() {
        Map<String, @Nullable Object> all = new LinkedHashMap<>();
        all.put("type", task.step().name());
        all.put("seconds", Math.round(localSeconds() * 1e4) / 1e4);
        results.forEach(all::putIfAbsent);
        if (!warnings.isEmpty()) {
            all.put("warnings", List.copyOf(warnings));
        }
        return all;
    }

    @Override
    public Hamiltonian hamiltonian() {
        Hamiltonian hamiltonian = carried.hamiltonian();
        if (hamiltonian == null) {
            throw new InputException("there is no Hamiltonian yet; put a step that provides one first");
        }
        return hamiltonian;
    }

    @Override
    public void setHamiltonian(Hamiltonian hamiltonian) {
        provide(new Carried(hamiltonian, null, null, carried.earlier()));
    }

    @Override
    public Optional<MeanField> meanField() {
        return Optional.ofNullable(carried.meanField());
    }

    @Override
    public void setMeanField(MeanField meanField) {
        provide(new Carried(carried.hamiltonian(), meanField, carried.wavefunction(), carried.earlier()));
    }

    @Override
    public Optional<Wavefunction> wavefunction() {
        return Optional.ofNullable(carried.wavefunction());
    }

    @Override
    public void setWavefunction(Wavefunction wavefunction) {
        provide(new Carried(carried.hamiltonian(), carried.meanField(), wavefunction, carried.earlier()));
    }

    @Override
    public Optional<Wavefunction> wavefunctionOf(String id) {
        return Optional.ofNullable(carried.earlier().get(id));
    }

    private void provide(Carried next) {
        carried = next;
        provides = true;
    }

    @Override
    public Team team() {
        return job.team();
    }

    @Override
    public RandomStreams random() {
        return new RandomStreams(place.seed()).child(task.id());
    }

    @Override
    public <T extends Component> T create(Class<T> kind, String name, Map<String, ?> options) {
        return Binder.create(
                session.catalog(), WorkflowFile.folder(session.workflow().file()), kind, name, options);
    }

    @Override
    public String describe(Component component) {
        return Settings.tree(component).isEmpty()
                ? component.name()
                : Json.write(Settings.plain(component)).strip();
    }

    @Override
    public <T extends Component> T create(Class<T> kind, String description) {
        return Binder.create(
                session.catalog(), WorkflowFile.folder(session.workflow().file()), kind, description);
    }

    @Override
    public synchronized void result(String key, Object value) {
        results.put(key, Json.plain(value));
    }

    @Override
    public void write(String fileName, Bundle arrays) {
        if (writes()) {
            SafeFiles.write(file(fileName), arrays);
            files.put(fileName, Resume.fingerprint(file(fileName)));
        }
    }

    @Override
    public void write(String fileName, String text) {
        if (writes()) {
            SafeFiles.write(file(fileName), text);
        }
    }

    @Override
    public Bundle read(String fileName) {
        Path file = file(fileName);
        // A whole file that cannot be read, for its format or for lack of memory, must not be replaced.
        if (restoring && job.any(job.isFirst() && !(Files.exists(file) && Npz.isWhole(file)))) {
            lost = file;
            throw new InputException(file + ": this file is damaged or missing");
        }
        return job.arraysFromFirst(() -> Npz.read(file));
    }

    @Override
    public List<Path> fromPreviousPoint(String fileName) {
        byte[] found = job.fromFirst(() -> place.previousPoint().apply(fileName).stream()
                .map(path -> path.toAbsolutePath().toString())
                .collect(Collectors.joining("\0"))
                .getBytes(StandardCharsets.UTF_8));
        return found.length == 0
                ? List.of()
                : Stream.of(new String(found, StandardCharsets.UTF_8).split("\0"))
                        .map(Path::of)
                        .toList();
    }

    private boolean writes() {
        return job.isFirst() && !restoring;
    }

    private Path file(String name) {
        if (!name.matches("[^./\\\\][^/\\\\]*") || name.startsWith("checkpoint.")) {
            throw new IllegalArgumentException("a step cannot name a file '" + name + "'");
        }
        return place.folder().resolve(name);
    }

    @Override
    public void info(String message) {
        if (writes()) {
            session.log().info(task.id() + ": " + message);
        }
    }

    @Override
    public synchronized void warn(String message) {
        if (warnings.add(message) && writes()) {
            session.log().warn(task.id() + ": " + message);
        }
    }

    @Override
    public void progress(double fraction, double energy, double error) {
        if (writes()) {
            progress.update(fraction, energy, error);
        }
    }

    @Override
    public double seconds() {
        return job.fromFirst(localSeconds());
    }

    private double localSeconds() {
        return (resumed == null ? 0 : resumed.seconds()) + (System.nanoTime() - start) / 1e9;
    }

    @Override
    public Optional<Bundle> restored() {
        return Optional.ofNullable(resumed).map(Checkpoint::state);
    }

    @Override
    public void checkpoint(Supplier<Bundle> state) {
        session.stop().worthWaiting(true);
        boolean due = job.isFirst()
                && (System.nanoTime() - lastSave) / 1e9 >= session.options().checkpointSeconds();
        double[] votes = {session.stop().requested() ? 1 : 0, due ? 1 : 0};
        job.team().sum(votes);
        if (votes[0] + votes[1] > 0) {
            store(state.get(), List.copyOf(warnings));
        }
        if (votes[0] > 0) {
            throw new Stop.Stopped();
        }
    }

    @Override
    public void save(Bundle state) {
        // A larger budget continues from here, and may well mend what the warnings were about.
        store(state, List.of());
    }

    /** A full disk may have room again by the end, so the calculation goes on. */
    private void store(Bundle state, List<String> keptWarnings) {
        try {
            if (writes()) {
                checkpoints.save(new Checkpoint(state, localSeconds(), keptWarnings));
            }
        } catch (UncheckedIOException e) {
            warn(e.getMessage()
                    + "; the last checkpoint that was saved still stands, but free some space before the step ends");
        }
        lastSave = System.nanoTime();
    }
}
