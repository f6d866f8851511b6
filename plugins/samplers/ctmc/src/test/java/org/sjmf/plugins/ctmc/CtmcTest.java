package org.sjmf.plugins.ctmc;

import org.sjmf.api.sampling.Sampler;
import org.sjmf.testkit.SamplerConformance;

class CtmcTest extends SamplerConformance {
    @Override
    protected Sampler sampler() {
        return new Ctmc(1e-6, null);
    }
}
