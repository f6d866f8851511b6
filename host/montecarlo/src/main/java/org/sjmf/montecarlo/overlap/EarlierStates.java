package org.sjmf.montecarlo.overlap;

import java.util.List;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.hamiltonian.OrbitalRotation;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;

/** The states of earlier steps, for use beside the current one. */
public final class EarlierStates {
    /** Turning the integrals forth and back leaves no more than this. */
    private static final double ROUNDING = 1e-8;

    private EarlierStates() {}

    public static void require(Plan plan, List<String> ids) {
        for (String id : ids) {
            if (ids.indexOf(id) != ids.lastIndexOf(id)) {
                throw new InputException("the step '" + id + "' is named twice; name each once");
            }
            plan.requireWavefunctionOf(id);
        }
    }

    /** Amplitudes can be compared only in one set of orbitals, so any other state is refused. */
    public static Wavefunction of(StepContext context, String id) {
        Wavefunction state = context.wavefunctionOf(id)
                .orElseThrow(() -> new InputException("the step '" + id + "' left no wavefunction"));
        if (!isSame(state.hamiltonian(), context.hamiltonian())) {
            throw new InputException("the state of '" + id + "' is in other orbitals than the current one, or has"
                    + " another Hamiltonian or other electron counts; no step after it may change those, as"
                    + " 'localize', 'refine', 'basis: true' and loading a turned state do");
        }
        return state;
    }

    private static boolean isSame(Hamiltonian one, Hamiltonian other) {
        if (one.equals(other)) {
            return true;
        }
        if (one.orbitals() != other.orbitals() || !one.electrons().equals(other.electrons())) {
            return false;
        }
        double[] rotations = Vectors.plus(
                Matrices.flat(OrbitalRotation.rotation(one)), -1, Matrices.flat(OrbitalRotation.rotation(other)));
        return Vectors.maxAbs(rotations) < ROUNDING
                && Vectors.maxAbs(Vectors.plus(one.oneBody(), -1, other.oneBody())) < ROUNDING
                && isAmong(one.twoBody(), other.twoBody())
                && isAmong(other.twoBody(), one.twoBody());
    }

    private static boolean isAmong(TwoBodyIntegrals some, TwoBodyIntegrals all) {
        boolean[] found = {true};
        some.forEach((p, q, r, s, value) -> found[0] &= Math.abs(value - all.get(p, q, r, s)) < ROUNDING);
        return found[0];
    }
}
