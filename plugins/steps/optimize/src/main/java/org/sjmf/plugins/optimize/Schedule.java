package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.COOLING_SHARE;
import static org.sjmf.plugins.optimize.DescentTuning.DECAY;
import static org.sjmf.plugins.optimize.DescentTuning.EXACT_WINDOW;
import static org.sjmf.plugins.optimize.DescentTuning.LEAST_COOLED_RATE;
import static org.sjmf.plugins.optimize.DescentTuning.LEAST_FALL;
import static org.sjmf.plugins.optimize.DescentTuning.LEAST_WINDOW_SAMPLES;
import static org.sjmf.plugins.optimize.DescentTuning.LONGEST_FIRST_WINDOW;
import static org.sjmf.plugins.optimize.DescentTuning.MOST_WINDOW_SAMPLES;
import static org.sjmf.plugins.optimize.DescentTuning.RATE_AFTER_STALL;
import static org.sjmf.plugins.optimize.DescentTuning.RECOVERY;
import static org.sjmf.plugins.optimize.DescentTuning.SAMPLES_PER_PARAMETER;
import static org.sjmf.plugins.optimize.DescentTuning.SHORTEST_WINDOW;
import static org.sjmf.plugins.optimize.DescentTuning.STALLS_TO_CONVERGE;
import static org.sjmf.plugins.optimize.DescentTuning.TIMED_WINDOWS;
import static org.sjmf.plugins.optimize.DescentTuning.WINDOW_SHARE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sjmf.api.Bundle;

/**
 * Sets the rate and decides on convergence. The iterations are cut into windows that grow with the run. A window whose
 * energy is not below that of the one before, beyond the noise, is a stall, and lowers the rate.
 *
 * <p>The limit on iterations plays no part, so raising it and resuming gives what a longer run would have given.
 */
final class Schedule {

    private final boolean exact;
    private final boolean cooling;
    private final double decay;
    private final double tolerance;
    private final double leastFall;

    private final double firstWindow;
    /** The iterations that a timed run fills if its time allows; infinite for any other. */
    private final double timedLength;

    private final List<Double> window = new ArrayList<>();
    private long observed;
    private long stalls;
    private long sinceBadStep;
    private double caution = 1;
    private double lastEnergy = Double.POSITIVE_INFINITY;
    private double lastError;

    Schedule(Optimize options, Method method, int parameters) {
        exact = method.exact();
        cooling = options.cooling() && !exact;
        decay = cooling && options.maxSeconds() == null ? DECAY * options.patience() : Double.POSITIVE_INFINITY;
        tolerance = options.tolerance();
        leastFall = LEAST_FALL / options.patience();
        firstWindow = firstWindow(options, exact, parameters, (double) method.samples());
        timedLength = options.isTimed() && !exact ? TIMED_WINDOWS * firstWindow : Double.POSITIVE_INFINITY;
    }

    /** The iterations in the first windows, with so many samples in each iteration. */
    static double firstWindow(Optimize options, boolean exact, double parameters, double samples) {
        return Math.max(
                SHORTEST_WINDOW, options.patience() * (exact ? EXACT_WINDOW : randomWindow(parameters, samples)));
    }

    private static double randomWindow(double parameters, double samples) {
        // A small state has few soft modes to wait for.
        double perParameter = Math.min(SAMPLES_PER_PARAMETER, parameters / 12);
        double wanted = Math.max(LEAST_WINDOW_SAMPLES, Math.min(MOST_WINDOW_SAMPLES, perParameter * parameters));
        return Math.max(SHORTEST_WINDOW, Math.min(LONGEST_FIRST_WINDOW, wanted / samples));
    }

    /** The share of the run that has gone, when this share of the allowed time has. */
    double progress(double timeUsed) {
        return Math.max(timeUsed, converged() ? observed / timedLength : 0);
    }

    /** The factor on the optimizer's step, when this share of the allowed time has gone. */
    double rate(double timeUsed) {
        double cooled = cooling ? Math.max(LEAST_COOLED_RATE, (1 - progress(timeUsed)) / COOLING_SHARE) : 1;
        double decayed = 1 / Math.sqrt(1 + observed / decay);
        double cut = Math.pow(RATE_AFTER_STALL, Math.min(stalls, STALLS_TO_CONVERGE));
        // A run that goes on past convergence cools from where its stalls have left it.
        return caution * decayed * (converged() ? cooled * cut : Math.min(cooled, cut));
    }

    /** Whether a run with no set number of iterations has nothing left to gain. */
    boolean finished() {
        return converged() && (Double.isInfinite(timedLength) || observed >= timedLength);
    }

    boolean converged() {
        return stalls >= STALLS_TO_CONVERGE;
    }

    void shorten() {
        caution /= 2;
        sinceBadStep = 0;
    }

    /** Counts an iteration whose energy says nothing of convergence. */
    void pass() {
        caution = Math.min(1, caution * RECOVERY);
        observed++;
        sinceBadStep++;
    }

    void observe(double energy) {
        pass();
        window.add(energy);
        if (window.size() >= Math.max(firstWindow, exact ? 0 : WINDOW_SHARE * observed)) {
            closeWindow(energies());
            window.clear();
        }
    }

    private void closeWindow(double[] energies) {
        // A line search visits high points on purpose, so without noise the lowest one counts.
        double energy = exact
                ? Math.min(lastEnergy, Arrays.stream(energies).min().orElseThrow())
                : Arrays.stream(energies).average().orElseThrow();
        double error = exact ? 0 : errorOfMean(energies);
        double noise = Math.max(Math.hypot(error, lastError), leastFall * error * Math.sqrt(energies.length));
        if (lastEnergy - energy <= Math.max(tolerance, noise)) {
            // A rate that is still recovering from earlier bad steps is too low to show anything.
            stalls += caution < 0.5 && sinceBadStep > energies.length ? 0 : 1;
        } else if (exact && lastEnergy - energy > 10 * tolerance) {
            stalls = 0; // It was a saddle point.
        }
        lastEnergy = energy;
        lastError = error;
    }

    /** From successive differences, which a trend hardly affects. */
    private static double errorOfMean(double[] energies) {
        double squares = 0;
        for (int k = 1; k < energies.length; k++) {
            squares += (energies[k] - energies[k - 1]) * (energies[k] - energies[k - 1]);
        }
        return Math.sqrt(squares / (2 * (energies.length - 1)) / energies.length);
    }

    Bundle save() {
        return Bundle.EMPTY
                .with("window", energies())
                .with("observed", observed)
                .with("stalls", stalls)
                .with("since_bad_step", sinceBadStep)
                .with("caution", caution)
                .with("last_energy", lastEnergy)
                .with("last_error", lastError);
    }

    void restore(Bundle saved) {
        Arrays.stream(saved.get("window").real()).forEach(window::add);
        observed = saved.integer("observed");
        stalls = saved.integer("stalls");
        sinceBadStep = saved.integer("since_bad_step");
        caution = saved.real("caution");
        lastEnergy = saved.real("last_energy");
        lastError = saved.real("last_error");
    }

    private double[] energies() {
        return window.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
