package org.sjmf.plugins.refine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.InputException;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.StoredState;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.Locality;
import org.sjmf.hamiltonian.Turns;
import org.sjmf.montecarlo.estimation.DefaultSampler;

/** One run of the step: makes a move, optimises, keeps the result if it is lower, and so on until the time is up. */
final class Refinement {
    private static final long FORMAT = 1;

    /** The first stage has this share of the time, and with no limit so many seconds. */
    private static final double FIRST_SHARE = 0.07;

    private static final double FIRST_SECONDS = 10;

    /** A second start has this share of the first one's time. */
    private static final double WARM_SHARE = 0.7;

    /** After fewer samples the two starts differ by chance, and local orbitals are the safer. */
    private static final double SAMPLES_TO_COMPARE = 12_000;

    /** Each later stage lasts this share of the time so far, so that early ones cost little beside the last. */
    private static final double GROWTH = 0.7;

    /** With no limit on time, a move may take so many times the time so far. */
    private static final double HORIZON = 2;

    /** With no limit on time, the run gives up after so many stages without a gain. */
    private static final int MOST_IDLE = 5;

    /** Up to here exact sums beat samples; backflow makes each determinant dearer. */
    private static final double MOST_EXACT = 5000;

    private final Refine options;
    private final StepContext context;
    private final Ladder ladder = new Ladder();
    private final Sectors sectors;
    private @Nullable TrialState best;

    Refinement(Refine options, StepContext context) {
        this.options = options;
        this.context = context;
        sectors = new Sectors(context);
    }

    void run() {
        Bundle saved = context.restored().orElse(Bundle.EMPTY);
        if (saved.has("format") && saved.integer("format") > FORMAT) {
            throw new InputException("the checkpoint was written by a later version of SJMF; upgrade to go on with it");
        }
        ladder.restore(saved.under("ladder."));
        sectors.restore(saved.under("sectors."));
        if (!ladder.rungs().isEmpty()) {
            best = stateIn(saved.under("best."));
        }
        if (saved.has("stage.move")) {
            optimize(
                    Stage.restore(saved.under("stage."), stateIn(saved.under("stage.state."))),
                    saved.under("optimize."));
        } else if (best == null) {
            double began = context.seconds();
            TrialState first = firstState();
            // The winner of a race is well on its way.
            double seconds = firstSeconds() * (Opening.isRaced(context) ? 0.5 : 1);
            optimize(plan(Move.START, first, began, seconds), Bundle.EMPTY);
        }
        if (ladder.rungs().size() == 1 && mayPreferGivenOrbitals()) {
            double began = context.seconds();
            // The first stage also waited for the compiler.
            attempt(Move.GIVEN_ORBITALS, began, WARM_SHARE * firstSeconds(), () -> fromMeanField(inner(null, "given")));
        }
        while (!isAccurate(ladder.kept()) && climb()) {
            context.checkpoint(this::checkpoint);
        }
        finish();
    }

    private double firstSeconds() {
        return Double.isFinite(options.seconds()) ? FIRST_SHARE * options.seconds() : FIRST_SECONDS;
    }

    /** Only a turn of the basis makes delocalised orbitals fit for a Jastrow, and it seldom goes all the way to local ones. */
    private boolean mayPreferGivenOrbitals() {
        return context.seconds() < options.seconds() / 2
                && (ladder.best().exact()
                        || ladder.best().seconds()
                                > SAMPLES_TO_COMPARE * ladder.best().pace())
                && context.wavefunction().isEmpty()
                && Locality.isDelocalised(context.hamiltonian())
                && Stage.turnsBasis(features());
    }

    /** The current state, the best of a lattice's orders or, in local orbitals, J-KSzGHF from the mean field. */
    private TrialState firstState() {
        if (context.wavefunction().isPresent()) {
            return (TrialState) context.wavefunction().get();
        }
        InnerStep inner = inner(null, "first");
        Optional<TrialState> ordered =
                Opening.choose(context, inner, state -> inner(state, "opening"), options.seconds());
        if (ordered.isPresent()) {
            return ordered.get();
        }
        inner.forgetWavefunction();
        Hamiltonian given = context.hamiltonian();
        if (Locality.isDelocalised(given)) {
            context.info("Localising the orbitals");
            inner.run("localize", Map.of());
            Turns.adopt(inner, Turns.countAsTurn(given, inner.hamiltonian()));
        }
        return fromMeanField(inner);
    }

    private static TrialState fromMeanField(InnerStep inner) {
        findMeanField(inner);
        inner.run("wavefunction", Map.of("type", "ghf"));
        return (TrialState) inner.wavefunction().orElseThrow();
    }

    static void findMeanField(InnerStep inner) {
        Electrons electrons = inner.hamiltonian().electrons();
        if (inner.meanField().isEmpty()) {
            // The lowest GHF solution may have too little spin for unequal counts.
            inner.run("mean_field", Map.of("type", electrons.up() == electrons.down() ? "ghf" : "uhf"));
        }
    }

    static boolean isSummedExactly(Hamiltonian hamiltonian) {
        return DefaultSampler.determinants(hamiltonian) <= MOST_EXACT;
    }

    /** Makes the next move, unless there is none or no time for one. */
    private boolean climb() {
        Features features = features();
        double now = context.seconds();
        boolean limited = Double.isFinite(options.seconds());
        Bounds bounds = bounds();
        double left = limited ? options.seconds() - bounds.seconds() - now : HORIZON * now;
        boolean due = Sectors.areDue(features, ladder);
        if (left < FIRST_SHARE * now
                || (!due && ladder.best().variance() < Extrapolation.EXACT)
                || (!limited && ladder.idle() >= MOST_IDLE)) {
            return false;
        }
        Optional<Move> flow = LatticeBackflow.due(features, ladder, wholeSeconds(), Opening.isRaced(context));
        if (flow.isPresent()) {
            double seconds = Math.min(left, LatticeBackflow.seconds(features, ladder, wholeSeconds()));
            attempt(flow.get(), now, seconds, () -> moved(flow.get(), features, seconds / 2));
            return true;
        }
        Optional<Move> next = due ? Optional.of(Move.TRANSLATIONS) : ladder.next(features, left, bounds::allow);
        if (next.isEmpty()) {
            return false;
        }
        Move move = next.get();
        if (move == Move.LONGER && limited && bounds.takeSpareTime() && ladder.isSpent(features)) {
            return false;
        }
        double brief = limited ? FIRST_SHARE * options.seconds() : FIRST_SECONDS;
        double wanted = move.projectsLattice(features) && !ladder.best().exact()
                ? brief / 2
                : Math.max(GROWTH * now, limited ? brief : 0);
        double seconds = Math.max(wanted, ladder.leastSeconds(move, features));
        // Exact sums can afford a race that leads a state out of the wrong sector.
        double search = ladder.best().exact() ? seconds : brief / 2;
        seconds += move == Move.TRANSLATIONS ? search : 0;
        // What is left after this stage would be too short for another.
        seconds = limited && left < 2 * seconds ? left : seconds;
        double searchSeconds = Math.min(search, seconds / 2);
        attempt(move, now, seconds, () -> moved(move, features, searchSeconds));
        return true;
    }

    private TrialState moved(Move move, Features features, double searchSeconds) {
        InnerStep inner = inner(best, "move");
        if (move == Move.PAIRED_BACKFLOW) {
            Race race = new Race(context, state -> inner(state, "opening"), searchSeconds);
            inner.setWavefunction(LatticeBackflow.pairs(inner(null, "pairs"), race));
        }
        if (Sectors.makes(move, features.hamiltonian())) {
            inner.setWavefunction(sectors.project(
                    move, Objects.requireNonNull(best), state -> inner(state, "sector"), searchSeconds));
        } else if (move != Move.LONGER) {
            inner.run("wavefunction", move.options(features));
        }
        return (TrialState) inner.wavefunction().orElseThrow();
    }

    /** Builds and optimises a state. One that cannot be built or sampled costs only its time. */
    private void attempt(Move move, double now, double seconds, Supplier<TrialState> state) {
        try {
            optimize(plan(move, state.get(), now, seconds), Bundle.EMPTY);
        } catch (InputException | CalculationException e) {
            if (move == Move.LONGER) {
                throw e;
            }
            context.info("The move " + move.word() + " is left out: " + e.getMessage());
            ladder.rungs()
                    .add(new Rung(
                            move,
                            ladder.best().label(),
                            Double.NaN,
                            Double.NaN,
                            Double.NaN,
                            context.seconds() - now,
                            context.seconds(),
                            Double.NaN,
                            0,
                            false,
                            false,
                            false));
        }
    }

    private Stage plan(Move move, TrialState state, double began, double seconds) {
        double now = context.seconds();
        double left = move == Move.START ? seconds : Math.max(seconds / 2, seconds - (now - began));
        return new Stage(move, state, began, now, left, isSummedExactly(state.hamiltonian()));
    }

    private void optimize(Stage stage, Bundle checkpoint) {
        InnerStep inner = new InnerStep(
                context,
                stage.state(),
                streams("optimize"),
                own -> checkpoint().withAll("stage.", stage.save()).withAll("optimize.", own),
                options.seconds());
        double limit = Math.max(options.seconds() - stage.from(), FIRST_SHARE * stage.seconds());
        inner.resume("optimize", stage.options(Features.of(stage.state(), ladder), limit), stage.from(), checkpoint);
        TrialState state = (TrialState) inner.wavefunction().orElseThrow();
        double energy = inner.number("energy");
        double error = inner.number("energy_error");
        double gain = best == null ? 0 : ladder.best().energy() - energy;
        boolean settled = stage.exact() && Boolean.TRUE.equals(inner.results().get("converged"));
        double now = context.seconds();
        double pace = (now - stage.from()) / (inner.number("iterations") * inner.number("samples_per_iteration"));
        Rung outcome = new Rung(
                stage.move(),
                state.label(),
                energy,
                error,
                inner.number("variance"),
                now - stage.began(),
                now,
                pace,
                gain,
                true,
                stage.exact(),
                settled);
        boolean kept = best == null || (ladder.keeps(outcome, features()) && bounds().allow(outcome));
        ladder.rungs().add(kept ? outcome : outcome.dropped());
        best = kept ? state : best;
        context.info(String.format(
                Locale.ROOT,
                "%s: %s has %.6f +- %.6f and the variance %.2g after %.0f s%s",
                stage.move().word(),
                state.label(),
                energy,
                error,
                inner.number("variance"),
                now,
                kept ? "" : "; it is not kept"));
        writeFiles();
    }

    private void finish() {
        TrialState state = Objects.requireNonNull(best);
        Rung measured = bounds(Math.min(options.seconds(), (1 + HORIZON) * context.seconds()))
                .measure(context, step -> inner(state, step), () -> options.seconds() - context.seconds());
        List<Rung> points = new ArrayList<>(ladder.kept());
        points.set(points.size() - 1, measured);
        Extrapolation.of(points)
                .ifPresentOrElse(
                        zero -> {
                            context.result("extrapolated_energy", zero.energy());
                            context.result("extrapolation_error", zero.error());
                            context.info(String.format(
                                    Locale.ROOT, "At zero variance: %.6f +- %.6f", zero.energy(), zero.error()));
                        },
                        () -> context.info(
                                "No extrapolation is given: it needs three states whose energy falls with their variance, over a factor of 1.5 or more. Raise max_seconds, and run again with --resume"));
        if (options.accuracy() != null) {
            boolean reached = isAccurate(ladder.kept()) || isAccurate(points);
            context.result("converged", reached);
            if (!reached) {
                context.warn("the accuracy " + options.accuracy()
                        + " was not shown to be reached; give max_seconds, or raise it, and run again with --resume");
            }
        }
        sectors.report();
        context.result("label", state.label());
        context.result("parameters", state.parameterCount());
        context.result("stages", ladder.rungs().size());
        Turns.adopt(context, state.hamiltonian());
        context.setWavefunction(state);
        writeFiles();
        context.save(checkpoint());
    }

    private boolean isAccurate(List<Rung> points) {
        Double accuracy = options.accuracy();
        double energy = points.get(points.size() - 1).energy();
        return accuracy != null
                && Extrapolation.of(points)
                        .filter(zero -> energy - zero.energy() + zero.error() <= accuracy)
                        .isPresent();
    }

    /** As they would be for the best state so far. */
    private Bounds bounds() {
        return bounds(wholeSeconds());
    }

    private Bounds bounds(double seconds) {
        return new Bounds(features(), ladder.best(), seconds, context.team().ranks());
    }

    /** With no limit, how long the run may be by the end of the next stage. */
    private double wholeSeconds() {
        return Double.isFinite(options.seconds()) ? options.seconds() : (1 + HORIZON) * context.seconds();
    }

    private Features features() {
        return Features.of(Objects.requireNonNull(best), ladder);
    }

    /** A step that is not continued: a stop inside it goes back to the last finished stage. */
    private InnerStep inner(@Nullable Wavefunction state, String purpose) {
        return new InnerStep(context, state, streams(purpose), own -> checkpoint(), options.seconds());
    }

    private RandomStreams streams(String purpose) {
        return context.random().child(ladder.rungs().size()).child(purpose);
    }

    private TrialState stateIn(Bundle arrays) {
        return new StoredState(Path.of("the checkpoint"), arrays).restore(inner(null, "restore"));
    }

    private void writeFiles() {
        context.write("ladder.csv", ladder.csv());
        context.write(StoredState.FILE, Objects.requireNonNull(best).arrays());
    }

    private Bundle checkpoint() {
        Bundle saved = Bundle.EMPTY
                .with("format", FORMAT)
                .withAll("ladder.", ladder.save())
                .withAll("sectors.", sectors.save());
        return best == null ? saved : saved.withAll("best.", best.arrays());
    }
}
