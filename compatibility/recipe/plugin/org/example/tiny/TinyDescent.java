package org.example.tiny;

import java.util.Arrays;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.optimization.Optimizer;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Wavefunction;

@Extension
@Info(name = "tiny_descent", summary = "Steepest descent.")
public record TinyDescent(@Option(help = "The step.", positive = true) double step) implements Optimizer {
    @Override
    public Search prepare(Wavefunction psi, Team team) {
        return iteration -> {
            double[] slope = iteration.gradient().derivatives();
            double[] next = iteration.wavefunction().parameters().clone();
            Arrays.setAll(next, k -> next[k] - iteration.rate() * step * slope[k]);
            return new Update(next, Bundle.EMPTY);
        };
    }
}
