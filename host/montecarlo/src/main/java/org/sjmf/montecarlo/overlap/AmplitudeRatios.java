package org.sjmf.montecarlo.overlap;

import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.sampling.StartingPoint;

/** Compares the amplitudes of two states, whose norms may differ by more than a double can hold. */
public final class AmplitudeRatios {
    private AmplitudeRatios() {}

    /** The logarithm of a large amplitude. */
    public static double logScale(Wavefunction psi, RandomStreams streams) {
        Walker walker = psi.walker(0);
        StartingPoint.find(walker, streams.generator());
        return walker.logAmplitude();
    }

    /** Takes a walker to a determinant, and divides its amplitude by that of another walker and by exp(logScale). */
    public static double ratio(Walker moved, int[] occupied, Walker below, double logScale) {
        return moved.reset(occupied)
                ? moved.sign() * below.sign() * Math.exp(moved.logAmplitude() - below.logAmplitude() - logScale)
                : 0;
    }
}
