package org.sjmf.plugins.correlation;

import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.estimation.TotalSpin;
import org.sjmf.statistics.Bins;

/** &lt;S^2&gt;. */
@Extension
@Info(name = "spin_square", summary = "The total spin <S^2>.", example = "observables: [spin_square]")
public record SpinSquare() implements Observable {
    private static final String NAME = SpinReport.STATE.key();

    @Override
    public long size(int orbitals) {
        return 1;
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new Exchanges();
    }

    private record Exchanges() implements Estimator {
        @Override
        public void add(Walker walker, double weight, double[] sums) {
            sums[0] += weight * TotalSpin.local(walker);
        }

        @Override
        public Bundle arrays(double[] means) {
            return Bundle.EMPTY.with(NAME, means[0]);
        }

        @Override
        public void report(Bundle arrays, StepContext context) {
            SpinReport.STATE.show(context, arrays.real(NAME), arrays.real(NAME + Bins.ERROR));
        }
    }
}
