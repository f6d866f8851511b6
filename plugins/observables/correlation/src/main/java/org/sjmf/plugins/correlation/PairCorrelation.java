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
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** &lt;D+_b D_c&gt; between bonds, where D = (c_i,up c_j,down - c_i,down c_j,up) / sqrt 2 removes a singlet. */
@Extension
@Info(
        name = "pair_correlation",
        summary = "The correlations of singlet pairs between all bonds, and their s- and d-wave parts by distance.",
        example = "observables: [pair_correlation]")
public record PairCorrelation(
        @Option(help = "[i, j] for each bond, or [i, i] for a pair on a site. If left out, the nearest bonds.", min = 0)
        @Nullable
        List<List<Integer>> bonds)
        implements Observable {
    public PairCorrelation {
        if (bonds != null && (bonds.isEmpty() || bonds.stream().anyMatch(bond -> bond.size() != 2))) {
            throw new InputException("'bonds' is a list of pairs of sites, [i, j], but got " + bonds);
        }
    }

    /** A square lattice has two bonds for each site. */
    @Override
    public long size(int orbitals) {
        long count = bonds == null ? 2L * orbitals : bonds.size();
        return count * count;
    }

    @Override
    public long size(Hamiltonian hamiltonian) {
        long count = new BondList(hamiltonian, bonds).ends().size();
        if (count == 0) {
            throw new InputException("pair_correlation: this system has no bonds; give it 'bonds'");
        }
        return count * count;
    }

    /** Only a graph's own bonds are known before its orbitals are. */
    @Override
    public void check(Plan plan) {
        plan.hamiltonian()
                .filter(known -> bonds != null || new LatticeGeometry(known).isGraph())
                .ifPresent(this::size);
    }

    @Override
    public Estimator estimator(Hamiltonian hamiltonian) {
        return new SingletEstimator(hamiltonian.orbitals(), new BondList(hamiltonian, bonds));
    }
}
