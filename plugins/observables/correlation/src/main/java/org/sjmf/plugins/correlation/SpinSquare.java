package org.sjmf.plugins.correlation;

import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Walker;

/** &lt;S^2&gt;. */
@Extension
@Info(name = "spin_square", summary = "The total spin <S^2>.", example = "observables: [spin_square]")
public record SpinSquare() implements Observable {
    private static final String NAME = "spin_square";

    @Override
    public long size(int orbitals) {
        return 1;
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new Exchanges(hamiltonian.orbitals(), hamiltonian.electrons());
    }

    /** S^2 = Sz (Sz + 1) + S- S+, and S- S+ counts the lone down electrons and swaps each with each lone up one. */
    private record Exchanges(int orbitals, Electrons electrons) implements Estimator {
        @Override
        public void add(Walker walker, double weight, double[] sums) {
            double sz = (electrons.up() - electrons.down()) / 2.0;
            double local = sz * (sz + 1);
            for (int p = 0; p < orbitals; p++) {
                if (walker.isOccupied(orbitals + p) && !walker.isOccupied(p)) {
                    local += 1;
                    for (int q = 0; q < orbitals; q++) {
                        if (walker.isOccupied(q) && !walker.isOccupied(orbitals + q)) {
                            local -= walker.ratio(q, p, orbitals + p, orbitals + q);
                        }
                    }
                }
            }
            sums[0] += weight * local;
        }

        @Override
        public Bundle arrays(double[] means) {
            return Bundle.EMPTY.with(NAME, means[0]);
        }

        @Override
        public void report(Bundle arrays, StepContext context) {
            arrays.names().forEach(name -> context.result(name, arrays.real(name)));
        }
    }
}
