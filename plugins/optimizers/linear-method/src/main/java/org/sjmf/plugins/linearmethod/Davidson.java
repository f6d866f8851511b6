package org.sjmf.plugins.linearmethod;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.numerics.optimization.Batch;
import org.sjmf.numerics.optimization.Metric;
import org.sjmf.numerics.optimization.Vectors;

/**
 * Solves the linear method's eigenproblem in a growing {@link Subspace}. Each new direction is the eigenvector's
 * residual, preconditioned by the metric, so the first is that of stochastic reconfiguration.
 */
final class Davidson implements Optimizer.Search {
    private final LinearMethod options;
    private final Team team;
    private final Batch batch;
    private @Nullable Metric metric;

    Davidson(LinearMethod options, Wavefunction psi, Team team) {
        this.options = options;
        this.team = team;
        batch = new Batch(psi, team);
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        if (metric == null) {
            metric = Metric.of(batch, team, iteration.samples());
        }
        batch.draw(iteration);
        metric.factor(options.shift());
        double[] parameters = iteration.wavefunction().parameters();
        Subspace subspace = new Subspace(batch, iteration, options.shift());
        Subspace.Root root = subspace.lowest(options.maxChange());
        for (int k = 0; k < options.directions(); k++) {
            // The residual is X'(sample part) + shift * (parameter part), which is what the metric can precondition.
            if (!subspace.add(metric.fit(root.sampleResidual(), root.parameterResidual()))) {
                break;
            }
            root = subspace.lowest(options.maxChange());
        }
        return new Optimizer.Update(Vectors.plus(parameters, iteration.rate(), root.step()), Bundle.EMPTY);
    }
}
