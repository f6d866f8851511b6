package org.sjmf.plugins.wavefunction;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.engine.state.TrialState;
import org.sjmf.platform.files.Npz;

/** Puts a trial state together: its parameters, then its projections, then its sector. */
final class Assembly implements Ansatz.Start {
    /** A mean field is a saddle point that takes a good push to leave; an optimised state needs only a nudge. */
    private static final double MEAN_FIELD_NOISE = 0.15;

    private static final double PROMOTION_NOISE = 0.02;
    /** Beyond so many electrons each is pushed less: the harm adds up, and takes ever more samples to undo. */
    private static final double FULLY_PUSHED_ELECTRONS = 18;

    private final WavefunctionStep options;
    private final StepContext context;
    private final Hamiltonian hamiltonian;
    private final int orbitals;

    /** The parameters before any projection, and the file or state that they come from. */
    private record Origin(
            String type,
            Reference reference,
            Jastrow jastrow,
            double noise,
            @Nullable StoredState stored) {}

    Assembly(WavefunctionStep options, StepContext context) {
        this.options = options;
        this.context = context;
        hamiltonian = context.hamiltonian();
        orbitals = hamiltonian.orbitals();
    }

    @Override
    public Hamiltonian hamiltonian() {
        return hamiltonian;
    }

    @Override
    public boolean complex() {
        return Objects.requireNonNullElse(options.complex(), true);
    }

    @Override
    public MeanField meanField() {
        return context.meanField()
                .orElseThrow(() -> new InputException("the current wavefunction does not fit inside the new one, and"
                        + " there is no mean field to start from; add a mean_field step before this one"));
    }

    TrialState build() {
        Origin origin = origin();
        return assemble(origin, projector(origin));
    }

    /** The state that an earlier run stored. Building it again keeps the same bits, unless its sources have changed. */
    TrialState restore(StoredState stored) {
        TrialState rebuilt = build();
        if (Arrays.equals(Npz.encode(rebuilt.arrays()), Npz.encode(stored.arrays()))) {
            return rebuilt;
        }
        Origin kept = loaded(stored);
        return assemble(
                new Origin(kept.type(), kept.reference(), kept.jastrow(), rebuilt.startingNoise(), stored),
                stored.projector(orbitals));
    }

    private TrialState assemble(Origin origin, Projector projector) {
        Jastrow jastrow = origin.jastrow().invariantUnder(projector.permutations(orbitals));
        if (options.load() != null && !jastrow.holds(origin.jastrow().matrix())) {
            context.warn(
                    "the Jastrow of " + options.load() + " is averaged over the symmetry group, to keep the symmetry");
        }
        Reference reference = origin.reference();
        if (!projector.equals(Projector.NONE)) {
            GaussianReference projected = projectable(origin).projected(projector);
            context.result("terms", projected.terms().size());
            reference = projected;
        }
        ParitySector sector =
                new SectorChoice(context, reference, jastrow, origin.noise()).choose(options.sector(), origin.stored());
        Bundle description = StoredState.describe(origin.type(), jastrow.kind(), hamiltonian, projector, sector);
        double noise = StartingNoise.bearable(
                new TrialState(hamiltonian, sector, reference, jastrow, 0, description),
                origin.noise(),
                context.random().child("nudge").generator());
        return new TrialState(hamiltonian, sector, reference, jastrow, noise, description);
    }

    private Origin origin() {
        Optional<Origin> neighbour = options.fromPreviousPoint() ? neighbour() : Optional.empty();
        if (neighbour.isPresent()) {
            return neighbour.get();
        }
        Path file = options.load();
        if (file != null) {
            return loaded(StoredState.read(file));
        }
        Optional<TrialState> current = context.wavefunction().map(TrialState.class::cast);
        Ansatz ansatz = ansatz(current.map(state -> state.arrays().text("type")).orElse("ghf"));
        if (current.isPresent()
                && (options.jastrow() != Jastrow.Kind.NONE
                        || current.get().jastrow().kind() == Jastrow.Kind.NONE)) {
            TrialState state = current.get();
            Optional<Reference> promoted = ansatz.promote(state.reference(), this);
            if (promoted.isPresent()) {
                context.info("Starting from the current " + state.label());
                double noise = Math.max(scaled(PROMOTION_NOISE), state.startingNoise());
                StoredState stored = new StoredState(Path.of(StoredState.FILE), state.arrays());
                return new Origin(ansatz.name(), promoted.get(), asAsked(state.jastrow()), noise, stored);
            }
        }
        Jastrow none = Jastrow.unit(Jastrow.Kind.NONE, orbitals, List.of());
        return new Origin(ansatz.name(), ansatz.start(this), asAsked(none), scaled(MEAN_FIELD_NOISE), null);
    }

    private Optional<Origin> neighbour() {
        for (Path file : context.fromPreviousPoint(StoredState.FILE)) {
            StoredState stored = StoredState.read(file);
            if (stored.hasOtherTypeThan(options.type())) {
                continue;
            }
            try {
                Ansatz ansatz = ansatz(stored.type(orbitals, hamiltonian.electrons()));
                Reference reference = stored.reference(ansatz, orbitals, hamiltonian.electrons(), complex());
                context.info("Starting from the point before");
                return Optional.of(new Origin(
                        ansatz.name(), reference, asAsked(stored.jastrow(orbitals)), scaled(PROMOTION_NOISE), null));
            } catch (InputException e) {
                context.info("A state of the point before does not fit this one: " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    private double scaled(double noise) {
        return noise
                * Math.min(
                        1,
                        Math.pow(
                                FULLY_PUSHED_ELECTRONS / hamiltonian.electrons().total(), 2));
    }

    private Origin loaded(StoredState stored) {
        if (!stored.isFor(hamiltonian)) {
            context.warn(stored.file() + " was made for another Hamiltonian, or in other orbitals");
        }
        Ansatz ansatz =
                options.type() != null ? options.type() : ansatz(stored.type(orbitals, hamiltonian.electrons()));
        boolean complex = Objects.requireNonNullElse(options.complex(), stored.isComplex());
        Reference reference = stored.hasOtherTypeThan(ansatz)
                ? promoted(stored, ansatz)
                : stored.reference(ansatz, orbitals, hamiltonian.electrons(), complex);
        if (!complex && reference instanceof GaussianReference gaussian && gaussian.hasImaginaryPart()) {
            context.warn("complex: false is ignored, since " + stored.file() + " is complex and is used as it is");
        }
        Jastrow jastrow = stored.jastrow(orbitals);
        if (options.jastrow() != null) {
            Jastrow asked = asAsked(jastrow);
            if (asked.holds(jastrow.matrix())) {
                jastrow = asked;
            } else {
                context.warn("jastrow: " + asked.kind().name().toLowerCase(Locale.ROOT) + " is ignored, since "
                        + stored.file() + " holds a more general one and is used as it is");
            }
        }
        return new Origin(ansatz.name(), reference, jastrow, 0, stored);
    }

    private Reference promoted(StoredState stored, Ansatz wider) {
        Ansatz own = context.create(Ansatz.class, stored.type(orbitals, hamiltonian.electrons()), Map.of());
        return wider.promote(stored.reference(own, orbitals, hamiltonian.electrons(), stored.isComplex()), this)
                .orElseThrow(() -> new InputException(stored.file() + ": this " + own.name()
                        + " state does not fit inside the " + (complex() ? "" : "real ") + "type " + wider.name()));
    }

    private Ansatz ansatz(String unlessAsked) {
        return options.type() != null ? options.type() : context.create(Ansatz.class, unlessAsked, Map.of());
    }

    private Jastrow asAsked(Jastrow jastrow) {
        Jastrow.Kind kind = Objects.requireNonNullElse(options.jastrow(), Jastrow.Kind.FULL);
        return Jastrow.unit(kind, orbitals, List.of()).fitted(jastrow.matrix());
    }

    /** The projections asked for. A loaded state keeps those of its file that no option replaces. */
    private Projector projector(Origin origin) {
        StoredState stored = options.load() == null ? null : origin.stored();
        Projector kept = stored == null ? Projector.NONE : stored.projector(orbitals);
        if (stored == null && origin.stored() != null) {
            warnOfDropped(origin.stored().projector(orbitals));
        }
        SpinProjection spin = options.totalSpin() == null ? kept.spin() : options.spinProjection();
        if (spin != null) {
            spin.check(orbitals, hamiltonian.electrons());
        }
        Symmetry symmetry = options.symmetry();
        return symmetry == null
                ? new Projector(spin, kept.group(), kept.spinFlip())
                : new GroupChoice(context, symmetry).projector(spin, projectable(origin), origin.jastrow());
    }

    private void warnOfDropped(Projector current) {
        boolean symmetric = !current.group().isEmpty() || current.spinFlip() != 0;
        if ((current.spin() != null && options.totalSpin() == null) || (symmetric && options.symmetry() == null)) {
            context.warn("a projection of the current state is dropped; repeat total_spin and symmetry to keep it");
        }
    }

    private static GaussianReference projectable(Origin origin) {
        if (origin.reference() instanceof GaussianReference gaussian) {
            return gaussian;
        }
        throw new InputException("total_spin and symmetry need a determinant or a Pfaffian, which the type "
                + origin.type() + " is not");
    }
}
