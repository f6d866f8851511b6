package org.sjmf.plugins.wavefunction;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.step.StepContext;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.form.Ties;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.engine.state.StoredState;
import org.sjmf.engine.state.TrialState;
import org.sjmf.platform.files.Npz;

/** Puts a trial state together: its parameters, then their ties, then its projections, then its sector. */
final class Assembly {
    private final WavefunctionStep options;
    private final StepContext context;
    private final int orbitals;

    Assembly(WavefunctionStep options, StepContext context) {
        this.options = options;
        this.context = context;
        orbitals = context.hamiltonian().orbitals();
    }

    TrialState build() {
        Origin found = new Origins(options, context).find();
        StoredState stored = inherited(found);
        Origin origin =
                new TieChoice(context, options.tie()).tied(found, stored == null ? Ties.NONE : stored.ties(orbitals));
        return assemble(origin, projector(origin));
    }

    /** The state that an earlier run stored. Building it again keeps the same bits, unless its sources have changed. */
    TrialState restore(StoredState stored) {
        TrialState rebuilt = build();
        if (Arrays.equals(Npz.encode(rebuilt.arrays()), Npz.encode(stored.arrays()))) {
            return rebuilt;
        }
        Origin kept = new Origins(options, context).loaded(stored);
        return assemble(
                new Origin(
                        kept.recipe(),
                        kept.composition().tied(stored.ties(orbitals)),
                        kept.jastrow(),
                        rebuilt.startingNoise(),
                        stored),
                stored.projector(orbitals));
    }

    private TrialState assemble(Origin origin, Projector projector) {
        Composition composition = origin.composition().projected(projector);
        Jastrow jastrow = origin.jastrow().invariantUnder(composition.symmetries());
        if (options.load() != null && !jastrow.holds(origin.jastrow().matrix())) {
            context.warn(
                    "the Jastrow of " + options.load()
                            + " is averaged over the symmetry group, to keep the symmetry; optimise it again, or leave symmetry out");
        }
        if (!projector.equals(Projector.NONE) || composition.termCount() > 1) {
            context.result("terms", composition.termCount());
        }
        ParitySector sector = new SectorChoice(context, composition, jastrow, origin.noise())
                .choose(options.sector(), origin.stored());
        TrialState state = new TrialState(context.hamiltonian(), sector, composition, jastrow, origin.recipe());
        return state.withStartingNoise(StartingNoise.bearable(
                state, origin.noise(), context.random().child("nudge").generator()));
    }

    /** The projections asked for. A loaded state keeps those of its file that no option replaces. */
    private Projector projector(Origin origin) {
        StoredState stored = inherited(origin);
        Projector kept = stored == null ? Projector.NONE : stored.projector(orbitals);
        if (stored == null && origin.stored() != null) {
            warnOfDropped(origin.stored().projector(orbitals));
        }
        SpinProjection spin = options.totalSpin() == null ? kept.spin() : options.spinProjection();
        if (spin != null) {
            spin.check(orbitals, context.hamiltonian().electrons());
        }
        Symmetry symmetry = options.symmetry();
        return symmetry == null
                ? new Projector(spin, kept.group(), kept.spinFlip())
                : new GroupChoice(context, symmetry).projector(spin, origin);
    }

    private @Nullable StoredState inherited(Origin origin) {
        return options.load() != null || options.keep() ? origin.stored() : null;
    }

    private void warnOfDropped(Projector current) {
        boolean symmetric = !current.group().isEmpty() || current.spinFlip() != 0;
        if ((current.spin() != null && options.totalSpin() == null) || (symmetric && options.symmetry() == null)) {
            context.warn("a projection of the current state is dropped; repeat total_spin and symmetry to keep it");
        }
    }
}
