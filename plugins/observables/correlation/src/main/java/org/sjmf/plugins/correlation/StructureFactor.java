package org.sjmf.plugins.correlation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.observable.Observable;
import org.sjmf.api.step.Plan;
import org.sjmf.api.system.Hamiltonian;

/** S(q) = (1 / M) sum over i and j of cos(q . (r_i - r_j)) &lt;x_i x_j&gt;, for the spin and for the charge. */
@Extension
@Info(
        name = "structure_factor",
        summary = "The spin and charge structure factors, with the densities and correlations that they come from.",
        example = "observables: [structure_factor]")
public record StructureFactor(
        @Option(help = "[qx, qy] for each momentum. If left out, all that the cluster allows.") @Nullable
        List<List<Double>> momenta)
        implements Observable.Diagonal {
    public StructureFactor {
        if (momenta != null
                && (momenta.isEmpty()
                        || !momenta.stream()
                                .allMatch(q -> !q.isEmpty()
                                        && q.size() <= 3
                                        && q.stream().allMatch(Double::isFinite)))) {
            throw new InputException("'momenta' is a list of [qx], [qx, qy] or [qx, qy, qz], but got " + momenta);
        }
    }

    @Override
    public long size(int orbitals) {
        return StructureEstimator.size(orbitals);
    }

    /** With atomic orbitals, a later step may yet give the positions. */
    @Override
    public void check(Plan plan) {
        plan.hamiltonian()
                .filter(known -> !plan.has(Plan.Item.ATOMIC_ORBITALS))
                .ifPresent(known -> new MomentumGrid(known, momenta));
    }

    @Override
    public DiagonalEstimator estimator(Hamiltonian hamiltonian) {
        return new StructureEstimator(hamiltonian, new MomentumGrid(hamiltonian, momenta));
    }
}
