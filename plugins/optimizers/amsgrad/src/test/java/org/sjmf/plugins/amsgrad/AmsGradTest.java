package org.sjmf.plugins.amsgrad;

import org.sjmf.api.optimization.Optimizer;
import org.sjmf.testkit.OptimizerConformance;

class AmsGradTest extends OptimizerConformance {
    @Override
    protected Optimizer optimizer() {
        return new AmsGrad(null, 0.1, 0.01, 20);
    }
}
