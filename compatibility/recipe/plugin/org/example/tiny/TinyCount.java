package org.example.tiny;

import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;

@Extension
@Info(name = "tiny_count", summary = "The number of electrons.")
public record TinyCount() implements Observable.Diagonal {
    @Override
    public long size(int orbitals) {
        return 1;
    }

    @Override
    public DiagonalEstimator estimator(Hamiltonian hamiltonian) {
        return new DiagonalEstimator() {
            @Override
            public void add(int[] occupied, double weight, double[] sums) {
                sums[0] += weight * occupied.length;
            }

            @Override
            public Bundle arrays(double[] means) {
                return Bundle.EMPTY.with("count", means[0]);
            }

            @Override
            public void report(Bundle arrays, StepContext context) {
                context.result("count", arrays.real("count"));
            }
        };
    }
}
