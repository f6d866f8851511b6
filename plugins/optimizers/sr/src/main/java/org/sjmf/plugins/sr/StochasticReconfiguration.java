package org.sjmf.plugins.sr;

import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;

/** Steps in imaginary time, projected on what the parameters can describe. */
@Extension
@Info(
        name = "sr",
        summary = "Stochastic reconfiguration with momentum, solved over the parameters or over the samples.",
        example = "optimizer: {type: sr, shift: 1e-3}")
public record StochasticReconfiguration(
        @Option(
                help = "The step in imaginary time. By default it follows the measured curvature of the energy.",
                positive = true)
        @Nullable
        Double step,

        @Option(help = "What is added to the diagonal of the metric.", defaultValue = "1e-3", positive = true)
        double shift,

        @Option(
                help =
                        "The share of the last direction that is kept. By default it grows with the parameters per sample.",
                min = 0,
                max = 0.999)
        @Nullable
        Double momentum,

        @Option(
                help =
                        "The most that one iteration changes the normalised state, unless new samples confirm its direction.",
                defaultValue = "0.1",
                positive = true)
        double maxChange,

        @Option(
                help =
                        "The default step, over the rate at which the direction renews itself. By default it follows the measured signal.",
                positive = true,
                max = 2)
        @Nullable
        Double relaxation,

        @Option(help = "Whether a large new state first moves in a few collective modes.", defaultValue = "true")
        boolean collective,

        @Option(
                help = "Whether random samples are weighted by their diagonal energy, which preconditions the step.",
                defaultValue = "true")
        boolean stiffness,

        @Option(
                help =
                        "Whether, with random samples, the shift falls as the state improves, and rises as the rate falls.",
                defaultValue = "true")
        boolean easing,

        @Option(
                help = "Whether a long run, as it cools, takes each step from the gradients of several iterations.",
                defaultValue = "true")
        boolean pooling)
        implements Optimizer {
    @Override
    public boolean holdsDerivatives() {
        return true;
    }

    @Override
    public long samples() {
        return SrTuning.SAMPLES;
    }

    @Override
    public boolean acceptsNoisyEnergies() {
        return true;
    }

    @Override
    public Search prepare(Wavefunction psi, Team team) {
        return new Search() {
            private @Nullable Spring spring;

            @Override
            public Update update(Iteration iteration) {
                if (spring == null) {
                    spring = new Spring(StochasticReconfiguration.this, iteration, team);
                }
                return spring.update(iteration);
            }
        };
    }
}
