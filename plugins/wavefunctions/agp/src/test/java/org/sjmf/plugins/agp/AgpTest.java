package org.sjmf.plugins.agp;

import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.testkit.FormConformance;

class AgpTest extends FormConformance {
    @Override
    protected Ansatz ansatz() {
        return new Agp();
    }
}
