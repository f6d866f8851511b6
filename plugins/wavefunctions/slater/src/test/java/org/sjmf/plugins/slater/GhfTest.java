package org.sjmf.plugins.slater;

import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.testkit.FormConformance;

class GhfTest extends FormConformance {
    @Override
    protected Ansatz ansatz() {
        return new Ghf();
    }
}
