package org.sjmf.plugins.optimize;

import static org.sjmf.plugins.optimize.DescentTuning.DECISIVE;
import static org.sjmf.plugins.optimize.DescentTuning.LIKELY;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.CalculationException;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.overlap.AmplitudeRatios;
import org.sjmf.montecarlo.sampling.Time;
import org.sjmf.statistics.Estimate;

/**
 * How far the result of a descent lies above the state that it was given.
 *
 * @param given that state's energy, if it was sampled
 */
record Rise(double size, double error, @Nullable Appraisal given) {
    /** The starting noise makes the amplitudes of no sound state this much larger. */
    private static final double REMNANT_GROWTH = 1e4;

    /**
     * Collective. A space no larger than the result's samples is summed. Otherwise one iteration's samples mostly settle
     * it, and else as many as the result had.
     *
     * @param leaving the time until this share of that for the final energy is left
     */
    static Rise of(
            Descent descent,
            Wavefunction psi,
            Estimate end,
            Method method,
            StepContext context,
            DoubleFunction<DoubleSupplier> leaving) {
        Optional<Method> exact = method.exactFor(context, end.samples());
        try {
            if (isRemnant(psi, context.random().child("remnant"))) {
                return new Rise(Double.NEGATIVE_INFINITY, 0, null);
            }
            if (exact.isPresent()) {
                ToDoubleFunction<Wavefunction> sum =
                        state -> descent.appraise(state, exact.get(), "start", 0, Time.UNLIMITED)
                                .estimate()
                                .mean();
                return new Rise(
                        (method.exact() ? end.mean() : sum.applyAsDouble(descent.result())) - sum.applyAsDouble(psi),
                        0,
                        null);
            }
            Appraisal glance = descent.appraise(psi, method, "glance", method.samples(), leaving.apply(0.25));
            Rise rise = between(glance, end);
            return rise.size() < -DECISIVE * rise.error()
                    ? rise
                    : between(
                            descent.appraise(psi, method, "start", end.samples(), leaving.apply(0.1))
                                    .orLonger(glance),
                            end);
        } catch (CalculationException vanishes) {
            // A projection can leave nothing of a symmetric start until noise is added.
            return new Rise(Double.NEGATIVE_INFINITY, 0, null);
        }
    }

    /** Whether a projection has left little more than rounding of a start, whose energy then means nothing. */
    private static boolean isRemnant(Wavefunction psi, RandomStreams streams) {
        return psi.startingNoise() > 0
                && AmplitudeRatios.logScale(psi.perturbed(streams.generator(), psi.startingNoise()), streams)
                        > AmplitudeRatios.logScale(psi, streams) + Math.log(REMNANT_GROWTH);
    }

    private static Rise between(Appraisal given, Estimate end) {
        return new Rise(
                end.mean() - given.estimate().mean(),
                Math.hypot(given.estimate().error(), end.error()),
                given);
    }

    /** An error from too short a run may be far too small, and must not cost a good result. */
    boolean isLikely() {
        return given == null || given.estimate().longEnough() ? size > LIKELY * error : isCertain();
    }

    boolean isCertain() {
        return size > DECISIVE * error;
    }
}
