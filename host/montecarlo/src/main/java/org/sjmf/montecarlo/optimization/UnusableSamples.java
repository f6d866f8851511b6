package org.sjmf.montecarlo.optimization;

/** An iteration's samples cannot give a step, so the optimisation goes back. It is thrown on all ranks alike. */
public final class UnusableSamples extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnusableSamples(String reason) {
        super(reason);
    }

    public static UnusableSamples notFinite() {
        return new UnusableSamples("the derivatives of the wavefunction are not finite");
    }
}
