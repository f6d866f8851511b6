package org.example.tiny;

import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.sampling.Sampler;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Sector;
import org.sjmf.api.wavefunction.Walker;

@Extension
@Info(name = "tiny_walk", summary = "The continuous-time walk, with nothing added.")
public record TinyWalk() implements Sampler {
    @Override
    public double epsilon() {
        return 0;
    }

    @Override
    public Long samples() {
        return null;
    }

    @Override
    public Walk prepare(Hamiltonian hamiltonian, Sector sector) {
        return (walker, settings, random, worker, workers) -> new Chain() {
            private double rate = walker.rate(Walker.Rates.AMPLITUDE);

            @Override
            public boolean advance() {
                walker.jump(random.nextDouble());
                rate = walker.rate(Walker.Rates.AMPLITUDE);
                return true;
            }

            @Override
            public double logWeight() {
                return -Math.log(rate);
            }
        };
    }
}
