package org.sjmf.plugins.slater;

import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.testkit.FormConformance;

class RhfTest extends FormConformance {
    @Override
    protected Ansatz ansatz() {
        return new Rhf();
    }
}
