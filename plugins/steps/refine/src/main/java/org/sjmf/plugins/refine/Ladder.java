package org.sjmf.plugins.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;

/** The stages so far, and the choice of the next by the gain per second that each move has shown. */
final class Ladder {
    /** With fewer samples for each parameter that it adds, a move gains no more than GFMC does in a fraction of the time. */
    private static final double SAMPLES_PER_NEW_PARAMETER = 4;

    /**
     * Short of so many samples for each parameter, a state gains more from further samples than from dearer ones. Only
     * backflow on one reference gains enough to be worth it all the same.
     */
    private static final double SAMPLES_PER_PARAMETER = 60;

    /** A state is made richer only after so many samples for each parameter: the richer one would learn the same more slowly. */
    private static final double RIPE = 40;

    /** After so many for each parameter, further samples gain little. */
    private static final double SPENT = 1000;

    /** The fewest samples in which any move shows its gain. */
    private static final double LEAST_SAMPLES = 60_000;

    /** A lattice's projection need not show its gain, and only has to settle before the next. */
    private static final double SAMPLES_FOR_PROJECTION = 20_000;

    /** Up to so many times the best state's, an error bar excuses a higher energy. The rest of it counts against the state. */
    private static final double MOST_NOISE = 3;

    /** Orbitals in which a state of the same energy has so many times the variance are a poorer basis to go on in. */
    private static final double MOST_VARIANCE = 2;

    /** An exact sum has no noise, and needs only so many iterations. */
    private static final double LEAST_SUMS = 60;

    private final List<Rung> rungs = new ArrayList<>();

    List<Rung> rungs() {
        return rungs;
    }

    List<Rung> kept() {
        return rungs.stream().filter(Rung::kept).toList();
    }

    /** The rung of the state that the ladder stands on. */
    Rung best() {
        List<Rung> kept = kept();
        return kept.get(kept.size() - 1);
    }

    boolean hasKept(Move move) {
        return rungs.stream().anyMatch(rung -> rung.kept() && rung.move() == move);
    }

    boolean hasTried(Move move) {
        return rungs.stream().anyMatch(rung -> rung.move() == move);
    }

    /** The wall time in which a move can show its gain, from the pace of the best state. */
    double leastSeconds(Move move, Features state) {
        double samples = best().exact()
                ? LEAST_SUMS * state.determinants()
                : move.projectsLattice(state)
                        ? SAMPLES_FOR_PROJECTION
                        : Math.max(LEAST_SAMPLES, SAMPLES_PER_NEW_PARAMETER * move.newParameters(state));
        return move == Move.LONGER && best().exact() ? 0 : samples * move.cost(state) * best().pace();
    }

    private boolean fits(Move move, Features state, double seconds) {
        boolean firstBackflow = move.addsBackflow() && state.references() == 1;
        boolean needsMany = !best().exact() && !firstBackflow;
        double samples = needsMany ? SAMPLES_PER_PARAMETER * (state.parameters() + move.newParameters(state)) : 0;
        return Math.max(leastSeconds(move, state), samples * move.cost(state) * best().pace()) <= seconds;
    }

    /**
     * The first untried move that fits the time, or else the one that gained most per second when it was last made. None
     * if the sums are exact and no move gains any more.
     */
    Optional<Move> next(Features state, double seconds, Predicate<Move> allowed) {
        List<Move> open = Stream.of(Move.values())
                .filter(move -> move == Move.LONGER ? !best().settled() : move.repeats() || !hasKept(move))
                .filter(move -> move.appliesTo(state)
                        && (move == Move.LONGER || fits(move, state, seconds))
                        && allowed.test(move))
                .toList();
        Optional<Move> best = open.stream()
                .min(Comparator.comparingDouble(move -> -rate(move)))
                .filter(move -> rate(move) > 0);
        // Local backflow's shared parameters are found at once, and the others then have to change with them.
        double ripening = best().exact() || best.equals(Optional.of(Move.LOCAL_BACKFLOW)) ? 0 : secondsToRipen(state);
        if (ripening > 0 && ripening < seconds / 2) {
            return Optional.of(Move.LONGER);
        }
        return best.or(() -> best().settled() ? Optional.empty() : Optional.of(Move.LONGER));
    }

    /** Whether the best state has been optimised, as it is now, for as long as that gains much. */
    boolean isSpent(Features state) {
        return samplesSince(move -> move != Move.LONGER) > SPENT * state.parameters();
    }

    /** Projections add no parameters, so the samples before them count too. */
    private double secondsToRipen(Features state) {
        double samples = samplesSince(move -> move == Move.GIVEN_ORBITALS || move.newParameters(state) > 0);
        return (RIPE * state.parameters() - samples) * best().pace();
    }

    /** The samples of the kept stages, from the last one with such a move on. */
    private double samplesSince(Predicate<Move> startsAnew) {
        double samples = 0;
        for (Rung rung : kept()) {
            samples = (startsAnew.test(rung.move()) ? 0 : samples) + rung.seconds() / rung.pace();
        }
        return samples;
    }

    /**
     * Whether to go on from what a move has made. A richer state makes all later samples dearer, and must show that it is
     * lower. The given orbitals need only be no worse, as their symmetry makes samples cheaper. So need a lattice's sampled
     * projections, whose stages are too short to tell.
     */
    boolean keeps(Rung outcome, Features state) {
        Move move = outcome.move();
        if (move == Move.GIVEN_ORBITALS && outcome.variance() > MOST_VARIANCE * best().variance()) {
            return best().isBeatenBy(outcome);
        }
        if (move == Move.GIVEN_ORBITALS || (move.projectsLattice(state) && !outcome.exact())) {
            double error = Math.min(outcome.error(), MOST_NOISE * best().error());
            return outcome.energy() + outcome.error() - error < best().energy() + 2 * Math.hypot(error, best().error());
        }
        return move == Move.LONGER || best().isBeatenBy(outcome);
    }

    /** Infinite for an untried move. One that was not kept counts as untried again once the run is ten times as old. */
    private double rate(Move move) {
        double now = rungs.get(rungs.size() - 1).elapsed();
        for (int k = rungs.size() - 1; k >= 0; k--) {
            Rung rung = rungs.get(k);
            if (rung.move() == move) {
                return rung.kept()
                        ? rung.gain() / rung.seconds()
                        : now > 10 * rung.elapsed() && !rung.settled() ? Double.POSITIVE_INFINITY : 0;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** How many stages in a row have gained nothing beyond their error. */
    int idle() {
        int idle = 0;
        for (Rung rung : rungs) {
            idle = rung.kept() && (rung.move() == Move.START || rung.gain() > rung.error()) ? 0 : idle + 1;
        }
        return idle;
    }

    /** Labels are plugins' text, and are quoted. A value that is not finite leaves its cell empty. */
    String csv() {
        StringBuilder text = new StringBuilder("label,energy,energy_error,variance,seconds,elapsed,move,kept\n");
        for (Rung rung : rungs) {
            text.append(
                    rung.label().matches("[\\w][\\w-]*")
                            ? rung.label()
                            : '"' + rung.label().replace("\"", "\"\"") + '"');
            DoubleStream.of(rung.energy(), rung.error(), rung.variance(), rung.seconds(), rung.elapsed())
                    .forEach(value -> text.append(',').append(Double.isFinite(value) ? value : ""));
            text.append(',').append(rung.move().word()).append(rung.kept() ? ",1\n" : ",0\n");
        }
        return text.toString();
    }

    Bundle save() {
        Bundle saved = Bundle.EMPTY;
        for (int k = 0; k < rungs.size(); k++) {
            saved = saved.withAll(k + ".", rungs.get(k).save());
        }
        return saved;
    }

    void restore(Bundle saved) {
        while (saved.has(rungs.size() + ".move")) {
            rungs.add(Rung.restore(saved.under(rungs.size() + ".")));
        }
    }
}
