package org.sjmf.plugins.exact;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.montecarlo.sampling.Determinants;

/** Visits every determinant of the sector once, with the weight psi squared. */
@Extension
@Info(name = "exact", summary = "Every determinant once, with no statistical error.", example = "sampler: exact")
public record Exact(
        @Option(help = "Matrix elements up to this size are screened.", defaultValue = "1e-6", min = 0)
        double epsilon) implements Sampler {
    private static final double MOST_DETERMINANTS = 1e10;

    @Override
    public @Nullable Long samples() {
        return null;
    }

    @Override
    public boolean exhaustive() {
        return true;
    }

    @Override
    public void requireFeasible(int orbitals, Electrons electrons) {
        double count = Determinants.count(orbitals, electrons);
        if (count > MOST_DETERMINANTS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "the exact sampler would visit %.2g determinants, and its limit is %.0g; use metropolis or ctmc",
                    count,
                    MOST_DETERMINANTS));
        }
    }

    @Override
    public Walk prepare(Hamiltonian hamiltonian, Sector sector) {
        requireFeasible(hamiltonian.orbitals(), hamiltonian.electrons());
        return (walker, settings, random, worker, workers) -> new ExactChain(walker, worker, workers);
    }
}
