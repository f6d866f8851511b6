package org.sjmf.plugins.metropolis;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.api.wavefunction.Walker;

/** Samples |psi|^exponent with weights, sweeping over the bonds between one local energy and the next. */
@Extension
@Info(
        name = "metropolis",
        summary =
                "Many cheap moves between energies, with fatter tails than psi squared: the quickest to an error bar.",
        example = "sampler: {type: metropolis, samples: 100000}")
public record Metropolis(
        @Option(help = "Matrix elements up to this size are screened.", defaultValue = "1e-6", min = 0)
        double epsilon,

        @Option(help = "The number of samples, over all threads and ranks.", min = 1) @Nullable
        Long samples,

        @Option(help = "The power of |psi| that is sampled; tuned if left out.", min = 0.5, max = 2) @Nullable
        Double exponent,

        @Option(help = "Sweeps over the bonds between two samples; tuned if left out.", positive = true, max = 1e4)
        @Nullable
        Double sweeps)
        implements Sampler {
    @Override
    public Walk prepare(Hamiltonian hamiltonian, Sector sector) {
        Proposals proposals = new Proposals(hamiltonian, sector);
        Tuning tuning = new Tuning(hamiltonian, proposals, this);
        return new Walk() {
            @Override
            public Chain chain(Walker walker, Bundle settings, RandomGenerator random, int worker, int workers) {
                Bundle chosen = settings.names().isEmpty() ? tuning.initial() : settings;
                return new MetropolisChain(
                        proposals, walker, random, chosen.real(Tuning.EXPONENT), chosen.real(Tuning.SWEEPS));
            }

            @Override
            public Bundle tune(Pilot pilot) {
                return tuning.tune(pilot);
            }
        };
    }
}
