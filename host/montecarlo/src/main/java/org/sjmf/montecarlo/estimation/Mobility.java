package org.sjmf.montecarlo.estimation;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.montecarlo.sampling.Ensemble;

/**
 * Notices chains that never leave their first determinant. Their samples have no scatter, and pass for those of an exact
 * state. A determinant that H connects to no other is an exact state, so staying there does not count.
 */
public final class Mobility {
    /** While other chains move, one counts as stuck only after so many samples. */
    private static final int PATIENCE = 256;

    private final Team team;
    private final Track[] tracks;

    private static final class Track {
        int[] first = {};
        long stays;
        boolean connected;
        boolean moved;
    }

    public Mobility(Team team) {
        this.team = team;
        tracks = new Track[team.threads()];
        Arrays.setAll(tracks, thread -> new Track());
    }

    /** Whether H leads anywhere from the walker's determinant, be psi zero there or not. */
    public static boolean isConnected(Walker walker) {
        boolean[] found = new boolean[1];
        walker.forEachConnection((i, a, j, b, element, ratio) -> found[0] = true);
        return found[0];
    }

    /** Marks the step as not converged, and says why. */
    public static void reportStuck(StepContext context) {
        context.result("converged", false);
        context.warn("not converged: a chain never moved from its first determinant, although that is no eigenstate,"
                + " so the error bar says nothing. psi is zero or tiny on every determinant next to it; start from a"
                + " mean field or add noise, in local orbitals");
    }

    /** A sink that passes every sample on. It costs nothing once a chain has moved. */
    public Ensemble.Sink watching(Ensemble.Sink sink) {
        return (thread, walker, weight) -> {
            sink.accept(thread, walker, weight);
            Track track = tracks[thread];
            if (!track.moved) {
                if (track.stays++ == 0) {
                    track.first = walker.occupied();
                    track.connected = isConnected(walker);
                } else {
                    track.moved = !Arrays.equals(track.first, walker.occupied());
                }
            }
        };
    }

    /** Collective: whether no chain has moved, or one has not for long. */
    public boolean stuck() {
        double[] counts = new double[3];
        for (Track track : tracks) {
            boolean held = !track.moved && track.connected;
            counts[0] += track.moved ? 1 : 0;
            counts[1] += held ? 1 : 0;
            counts[2] += held && track.stays >= PATIENCE ? 1 : 0;
        }
        team.sum(counts);
        return counts[2] > 0 || (counts[0] == 0 && counts[1] > 0);
    }

    /** Collective: the verdict so far, for a checkpoint. */
    public Bundle save() {
        return Bundle.EMPTY.with("stuck", stuck() ? 1 : 0);
    }

    /** Chains that were stuck stay so until they move. If a checkpoint has no verdict, the watch starts anew. */
    public void restore(Bundle saved) {
        if (saved.has("stuck")) {
            for (Track track : tracks) {
                track.connected = saved.integer("stuck") == 1;
                track.moved = !track.connected;
            }
        }
    }
}
