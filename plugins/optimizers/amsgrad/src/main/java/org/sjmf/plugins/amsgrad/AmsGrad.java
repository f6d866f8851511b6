package org.sjmf.plugins.amsgrad;

import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;

/** Gradient descent, with each parameter's step divided by the largest recent size of its gradient. */
@Extension
@Info(
        name = "amsgrad",
        summary = "The paper's adaptive gradient descent, whose memory does not grow with the samples.",
        example = "optimizer: {type: amsgrad, step: 0.01}")
public record AmsGrad(
        @Option(
                help = "The largest typical change of a parameter. By default 0.01, and less above 10 electrons.",
                positive = true)
        @Nullable
        Double step,

        @Option(
                help = "The weight of the newest gradient in its running mean: the paper's beta1.",
                defaultValue = "0.1",
                positive = true,
                max = 1)
        double beta1,

        @Option(
                help = "The weight of the newest squared gradient in its running mean: the paper's beta2.",
                defaultValue = "0.01",
                positive = true,
                max = 1)
        double beta2,

        @Option(help = "The iterations over which the step grows to its full size.", defaultValue = "20", min = 0)
        int warmUp)
        implements Optimizer {
    private static final double PAPER_STEP = 0.01;
    private static final double PAPER_STEP_ELECTRONS = 10;

    /** Keeps a parameter still if its gradient is zero, or only rounding. */
    private static final double GUARD = 1e-8;

    @Override
    public boolean acceptsNoisyEnergies() {
        return true;
    }

    @Override
    public Search prepare(Wavefunction psi, Team team) {
        // Every parameter moves by about one step, so the state changes more, the more electrons there are.
        int electrons = psi.hamiltonian().electrons().total();
        double size = step != null ? step : PAPER_STEP * Math.min(1, PAPER_STEP_ELECTRONS / electrons);
        return iteration -> update(iteration, size);
    }

    private Update update(Iteration iteration, double size) {
        double[] gradient = iteration.gradient().derivatives();
        double[] parameters = iteration.wavefunction().parameters();
        Bundle memory = iteration.memory();
        boolean first = !memory.has("count");
        long count = first ? 1 : memory.integer("count") + 1;
        double[] mean =
                first ? new double[gradient.length] : memory.get("mean").real().clone();
        double[] square = first
                ? new double[gradient.length]
                : memory.get("square").real().clone();
        double[] peak =
                first ? new double[gradient.length] : memory.get("peak").real().clone();
        // Both means start from zero, and so are short by these factors.
        double meanWeight = 1 - Math.pow(1 - beta1, count);
        double squareWeight = 1 - Math.pow(1 - beta2, count);
        double rate = size * iteration.rate() * Math.min(1, count / (warmUp + 1.0));
        for (int k = 0; k < gradient.length; k++) {
            mean[k] += beta1 * (gradient[k] - mean[k]);
            square[k] += beta2 * (gradient[k] * gradient[k] - square[k]);
            peak[k] = Math.max(peak[k], square[k]);
            parameters[k] -= rate * mean[k] / meanWeight / (Math.sqrt(peak[k] / squareWeight) + GUARD);
        }
        return new Update(
                parameters,
                Bundle.EMPTY
                        .with("count", count)
                        .with("mean", mean)
                        .with("square", square)
                        .with("peak", peak));
    }
}
