package org.sjmf.plugins.lbfgs;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;

/** Limited-memory BFGS. */
@Extension
@Info(
        name = "lbfgs",
        summary = "Limited-memory BFGS, preconditioned by the metric, for the exact sampler.",
        example = "optimizer: lbfgs")
public record Lbfgs(
        @Option(help = "How many past steps describe the curvature.", defaultValue = "30", min = 1, max = 1000)
        int history,

        @Option(
                help = "What is added to the diagonal of the metric that preconditions the steps.",
                defaultValue = "1e-4",
                positive = true)
        double shift)
        implements Optimizer {
    @Override
    public boolean needsExactEnergies() {
        return true;
    }

    @Override
    public Search prepare(Wavefunction psi, Team team) {
        return new QuasiNewton(this, psi, team);
    }
}
