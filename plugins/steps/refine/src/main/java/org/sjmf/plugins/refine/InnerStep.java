package org.sjmf.plugins.refine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.Component;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Wavefunction;

/**
 * Runs other steps inside this one. They hand states to each other, but not to the workflow; they write no files, and
 * their results and warnings are only collected.
 */
final class InnerStep implements StepContext {
    private final StepContext outer;
    private final RandomStreams streams;
    private final UnaryOperator<Bundle> asCheckpoint;
    private final double wholeSeconds;
    private final Map<String, Object> results = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private Hamiltonian hamiltonian;
    private @Nullable MeanField meanField;
    private @Nullable Wavefunction wavefunction;
    private Bundle restored = Bundle.EMPTY;
    private Bundle saved = Bundle.EMPTY;
    private String lastStep = "";
    private Map<String, ?> lastOptions = Map.of();
    private double start;

    /** The outer time when it was last asked for: asking is collective, and showing progress is not. */
    private double lastSeconds;

    /**
     * Starts from a state or, if there is none, from the workflow's Hamiltonian and mean field.
     *
     * @param asCheckpoint makes the outer step's checkpoint from an inner one
     * @param wholeSeconds the outer step's time, for its progress
     */
    InnerStep(
            StepContext outer,
            @Nullable Wavefunction state,
            RandomStreams streams,
            UnaryOperator<Bundle> asCheckpoint,
            double wholeSeconds) {
        this.outer = outer;
        this.streams = streams;
        this.asCheckpoint = asCheckpoint;
        this.wholeSeconds = wholeSeconds;
        wavefunction = state;
        hamiltonian = state != null ? state.hamiltonian() : outer.hamiltonian();
        meanField = state != null ? null : outer.meanField().orElse(null);
    }

    void run(String step, Map<String, ?> options) {
        resume(step, options, outer.seconds(), Bundle.EMPTY);
    }

    /** Goes on with a step that began at this time of the outer one. */
    void resume(String step, Map<String, ?> options, double began, Bundle checkpoint) {
        results.clear();
        warnings.clear();
        start = began;
        restored = checkpoint;
        lastStep = step;
        lastOptions = options;
        outer.create(Step.class, step, options).run(this);
    }

    /** Goes on for so many seconds with the step that another has finished, and keeps its samples. */
    void prolong(InnerStep other, double seconds) {
        double spent = other.lastSeconds - other.start;
        Map<String, Object> options = new HashMap<>(other.lastOptions);
        options.put("max_seconds", spent + seconds);
        resume(other.lastStep, options, outer.seconds() - spent, other.saved);
    }

    /** A result of the last step; NaN if it has no such number. */
    double number(String key) {
        return results.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    Map<String, Object> results() {
        return results;
    }

    /** So that the next state starts afresh. */
    void forgetWavefunction() {
        wavefunction = null;
    }

    List<String> warnings() {
        return warnings;
    }

    @Override
    public Hamiltonian hamiltonian() {
        return hamiltonian;
    }

    @Override
    public void setHamiltonian(Hamiltonian next) {
        hamiltonian = next;
        meanField = null;
        wavefunction = null;
    }

    @Override
    public Optional<MeanField> meanField() {
        return Optional.ofNullable(meanField);
    }

    @Override
    public void setMeanField(MeanField next) {
        meanField = next;
    }

    @Override
    public Optional<Wavefunction> wavefunction() {
        return Optional.ofNullable(wavefunction);
    }

    @Override
    public void setWavefunction(Wavefunction next) {
        wavefunction = next;
    }

    @Override
    public Team team() {
        return outer.team();
    }

    @Override
    public RandomStreams random() {
        return streams;
    }

    @Override
    public <T extends Component> T create(Class<T> kind, String name, Map<String, ?> options) {
        return outer.create(kind, name, options);
    }

    @Override
    public <T extends Component> T create(Class<T> kind, String description) {
        return outer.create(kind, description);
    }

    @Override
    public String describe(Component component) {
        return outer.describe(component);
    }

    @Override
    public void result(String key, Object value) {
        results.put(key, value);
    }

    @Override
    public void write(String fileName, Bundle arrays) {}

    @Override
    public void write(String fileName, String text) {}

    @Override
    public Bundle read(String fileName) {
        throw new IllegalStateException("an inner step has written no " + fileName);
    }

    @Override
    public List<Path> fromPreviousPoint(String fileName) {
        return List.of();
    }

    @Override
    public void info(String message) {}

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void progress(double fraction, double energy, double error) {
        outer.progress(
                Double.isFinite(wholeSeconds) ? Math.min(1, lastSeconds / wholeSeconds) : Double.NaN, energy, error);
    }

    @Override
    public double seconds() {
        lastSeconds = outer.seconds();
        return lastSeconds - start;
    }

    @Override
    public Optional<Bundle> restored() {
        return restored.names().isEmpty() ? Optional.empty() : Optional.of(restored);
    }

    @Override
    public void checkpoint(Supplier<Bundle> state) {
        outer.checkpoint(() -> asCheckpoint.apply(state.get()));
    }

    @Override
    public void save(Bundle state) {
        saved = state;
    }
}
