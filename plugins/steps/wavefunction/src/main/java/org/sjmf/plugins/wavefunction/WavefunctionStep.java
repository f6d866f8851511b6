package org.sjmf.plugins.wavefunction;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;
import org.sjmf.api.wavefunction.Factor;
import org.sjmf.engine.composite.ReferenceSum;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.StoredState;
import org.sjmf.engine.state.TrialState;

/** Makes the trial state from a file, from the current one, or from the mean field. */
@Extension
@Info(
        name = "wavefunction",
        summary = "Makes the trial state, from the current one if that fits inside it and else from the mean field.",
        example = "wavefunction: {type: ghf, complex: true, jastrow: full}")
public record WavefunctionStep(
        @Option(
                help = "The reference. If left out: that of the file or of the current state, or else ghf.",
                inline = true)
        @Nullable
        Ansatz type,

        @Option(help = "Whether K is broken and restored. If left out: true, or as in the file.") @Nullable
        Boolean complex,

        @Option(help = "The Jastrow; charge is independent of spin. If left out: full, or as in the file.")
        Jastrow.@Nullable Kind jastrow,

        @Option(
                help = "How many references of the type are summed. If left out: 1, or as in the file.",
                min = 1,
                max = ReferenceSum.MOST_TERMS)
        @Nullable
        Integer references,

        @Option(
                help = "Lets the reference's orbitals depend on the occupations. If left out: no, or as in the file.",
                defaultType = "linear")
        @Nullable
        Backflow backflow,

        @Option(help = "Further positive factors. If left out: none, or as in the file.") @Nullable
        List<Factor> factors,

        @Option(help = "Projects the reference on this total spin S.", min = 0) @Nullable
        Double totalSpin,

        @Option(
                help = "Points in beta and gamma for total_spin. If left out, as many as are exact.",
                min = 1,
                max = 1000)
        @Nullable
        List<Integer> spinGrid,

        @Option(help = "Projects the reference on a character of a symmetry group.") @Nullable
        Symmetry symmetry,

        @Option(
                help =
                        "Ties the parameters by a cell or a symmetry; {} sets them free. If left out: free, or as in the file.")
        @Nullable
        Tie tie,

        @Option(
                help =
                        "Starts from a lattice's hopping with this order, and not from a mean field or the current state.")
        @Nullable
        Order start,

        @Option(
                help = "0 (even) or 1 (odd) for each parity that the Hamiltonian conserves, or [] for no"
                        + " projection. If left out, the sector with the most weight.",
                min = 0,
                max = 1)
        @Nullable
        List<Integer> sector,

        @Option(help = "A wavefunction.npz, whose arrays are used as they are.") @Nullable
        Path load,

        @Option(
                help = "Treats the current state as a loaded one, so that options which are left out stay as they are.",
                defaultValue = "false")
        boolean keep,

        @Option(
                help = "In a scan, starts from the last state of this type at the point before.",
                defaultValue = "false")
        boolean fromPreviousPoint)
        implements Step {
    public WavefunctionStep {
        if (keep && load != null) {
            throw new InputException(
                    "keep is for the current state, and a loaded one keeps its options anyway; leave one out");
        }
        if (start != null && (keep || load != null)) {
            throw new InputException("start makes a new state, and so goes with neither keep nor load");
        }
        if (spinGrid != null && (totalSpin == null || spinGrid.size() > 2 || spinGrid.isEmpty())) {
            throw new InputException("spin_grid is [beta points, gamma points], and needs total_spin");
        }
    }

    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.HAMILTONIAN);
        boolean hasStart = start != null || plan.has(Plan.Item.MEAN_FIELD) || plan.has(Plan.Item.WAVEFUNCTION);
        SpinProjection spin = spinProjection();
        if (keep) {
            plan.require(Plan.Item.WAVEFUNCTION);
        }
        // From here on, so that a problem in this step is not reported again by those after it.
        plan.provide(Plan.Item.WAVEFUNCTION);
        if (load != null) {
            StoredState stored = StoredState.read(load);
            plan.size().ifPresent(size -> stored.check(type, size.orbitals(), size.electrons()));
        } else if (!hasStart) {
            plan.require(Plan.Item.MEAN_FIELD);
        }
        if (symmetry != null) {
            symmetry.generators().forEach(Symmetry.Generator::operation);
        }
        if (tie != null) {
            tie.generators().forEach(Symmetry.Generator::operation);
        }
        if (spin != null) {
            plan.size().ifPresent(size -> spin.check(size.orbitals(), size.electrons()));
        }
        StateCost.tell(plan, this);
    }

    @Override
    public void run(StepContext context) {
        TrialState state = new Assembly(this, context).build();
        context.setWavefunction(state);
        context.result("label", state.label());
        context.result("parameters", state.parameterCount());
        context.info(state.label() + " with " + state.parameterCount() + " parameters");
        context.write(StoredState.FILE, state.arrays());
    }

    @Override
    public void restore(StepContext context) {
        StoredState stored = new StoredState(Path.of(StoredState.FILE), context.read(StoredState.FILE));
        context.setWavefunction(new Assembly(this, context).restore(stored));
    }

    @Nullable
    SpinProjection spinProjection() {
        if (totalSpin == null) {
            return null;
        }
        return spinGrid == null
                ? new SpinProjection(totalSpin, 0, 0)
                : new SpinProjection(totalSpin, spinGrid.get(0), spinGrid.size() > 1 ? spinGrid.get(1) : 0);
    }
}
