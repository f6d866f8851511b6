package org.sjmf.plugins.exact;

import org.sjmf.api.sampling.Sampler;
import org.sjmf.testkit.SamplerConformance;

class ExactTest extends SamplerConformance {
    @Override
    protected Sampler sampler() {
        return new Exact(1e-6);
    }
}
