package org.sjmf.plugins.metropolis;

import org.sjmf.api.sampling.Sampler;
import org.sjmf.testkit.SamplerConformance;

class MetropolisTest extends SamplerConformance {
    @Override
    protected Sampler sampler() {
        return new Metropolis(1e-6, null, null, null);
    }
}
