package org.sjmf.plugins.linearmethod;

import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.linalg.Vectors;
import org.sjmf.montecarlo.optimization.Jacobian;
import org.sjmf.montecarlo.optimization.Metric;

/**
 * Solves the linear method's eigenproblem in a growing {@link Subspace}. Each new direction is the eigenvector's
 * residual, preconditioned by the metric, so the first is that of stochastic reconfiguration.
 */
final class SubspaceIteration implements Optimizer.Search {
    private final LinearMethod options;
    private final Team team;
    private final Jacobian batch;
    private @Nullable Metric metric;

    SubspaceIteration(LinearMethod options, Wavefunction psi, Team team) {
        this.options = options;
        this.team = team;
        batch = new Jacobian(psi, team);
    }

    @Override
    public Optimizer.Update update(Iteration iteration) {
        if (metric == null) {
            metric = Metric.of(batch, team, iteration.samples(), options.directions());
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
        return new Optimizer.Update(
                Vectors.plus(parameters, iteration.rate(), batch.inParameters(root.step())), Bundle.EMPTY);
    }
}
