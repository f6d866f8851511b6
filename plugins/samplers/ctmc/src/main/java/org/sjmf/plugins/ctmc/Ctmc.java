package org.sjmf.plugins.ctmc;

import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;

/** The rejection-free walk of Sabzevari and Sharma, along the screened Hamiltonian. */
@Extension
@Info(
        name = "ctmc",
        summary = "The continuous-time walk: one local energy and one move for each sample.",
        example = "sampler: {type: ctmc, samples: 4000}")
public record Ctmc(
        @Option(help = "Matrix elements up to this size are screened.", defaultValue = "1e-6", min = 0)
        double epsilon,

        @Option(help = "The number of steps, over all threads and ranks.", min = 1) @Nullable
        Long samples)
        implements Sampler {
    @Override
    public Walk prepare(Hamiltonian hamiltonian, Sector sector) {
        return (walker, settings, random, worker, workers) -> new CtmcChain(walker, random);
    }
}
