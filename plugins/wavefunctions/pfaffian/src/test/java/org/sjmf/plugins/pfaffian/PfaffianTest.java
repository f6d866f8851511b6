package org.sjmf.plugins.pfaffian;

import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.testkit.FormConformance;

class PfaffianTest extends FormConformance {
    @Override
    protected Ansatz ansatz() {
        return new Pfaffian();
    }
}
