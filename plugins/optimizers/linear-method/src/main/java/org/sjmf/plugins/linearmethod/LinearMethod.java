package org.sjmf.plugins.linearmethod;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;

/** Steps to the lowest state in the span of psi and its derivatives. */
@Extension
@Info(
        name = "linear_method",
        summary = "The stabilised linear method: few iterations, each with many samples.",
        example = "optimizer: {type: linear_method, shift: 1e-3}")
public record LinearMethod(
        @Option(
                help = "What is added to the diagonal of the Hamiltonian, in its units of energy.",
                defaultValue = "1e-3",
                positive = true)
        double shift,

        @Option(
                help = "The directions in which the eigenvector is sought; each costs a local energy per sample.",
                defaultValue = "5",
                min = 1,
                max = 100)
        int directions,

        @Option(
                help = "The most that one iteration changes the normalised state.",
                defaultValue = "0.2",
                positive = true)
        double maxChange)
        implements Optimizer {
    @Override
    public boolean holdsDerivatives() {
        return true;
    }

    @Override
    public long samples() {
        return 8000;
    }

    @Override
    public Search prepare(Wavefunction psi, Team team) {
        return new SubspaceIteration(this, psi, team);
    }
}
