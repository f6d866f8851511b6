package org.sjmf.plugins.lbfgs;

import org.sjmf.api.optimization.Optimizer;
import org.sjmf.testkit.OptimizerConformance;

class LbfgsTest extends OptimizerConformance {
    @Override
    protected Optimizer optimizer() {
        return new Lbfgs(30, 1e-4);
    }
}
