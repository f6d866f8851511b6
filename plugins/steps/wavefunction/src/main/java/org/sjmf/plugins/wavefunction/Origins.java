package org.sjmf.plugins.wavefunction;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Backflow;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.Factor;
import org.sjmf.api.wavefunction.FormAnsatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.composite.ReferenceSum;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.GaussianReference;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.state.Recipe;
import org.sjmf.engine.state.StoredState;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.Turns;

/** Finds a new state's parameters: at the point before, in a file, in the current state, or else in an order or the mean field. */
final class Origins {
    private final WavefunctionStep options;
    private final StepContext context;
    private final int orbitals;
    private final Electrons electrons;

    private record Start(StepContext context, boolean complex, Optional<MeanField> given) implements Ansatz.Start {
        Start(StepContext context, boolean complex) {
            this(context, complex, context.meanField());
        }

        @Override
        public Hamiltonian hamiltonian() {
            return context.hamiltonian();
        }

        @Override
        public MeanField meanField() {
            return given.orElseThrow(
                    () -> new InputException(
                            "the current wavefunction does not fit inside the new one, and there is no mean field to start from; add a mean_field step before this one"));
        }
    }

    Origins(WavefunctionStep options, StepContext context) {
        this.options = options;
        this.context = context;
        orbitals = context.hamiltonian().orbitals();
        electrons = context.hamiltonian().electrons();
    }

    /** If the origin has turned orbitals, they become the current ones. */
    Origin find() {
        Path file = options.load();
        return (options.fromPreviousPoint() ? neighbour() : Optional.<Origin>empty())
                .orElseGet(() ->
                        file != null ? loaded(StoredState.read(file)) : options.keep() ? kept() : currentOrMeanField());
    }

    private Origin kept() {
        TrialState state = (TrialState) context.wavefunction().orElseThrow();
        Origin origin = loaded(new StoredState(Path.of("the current state"), state.arrays()), state.composition());
        return new Origin(
                origin.recipe(),
                origin.composition(),
                origin.jastrow(),
                Math.max(origin.noise(), state.startingNoise()),
                origin.stored());
    }

    private Origin ordered(Order order) {
        String type = order.isPaired() ? "ubcs" : "ghf";
        Recipe recipe = asked(new Recipe(type, type, null, List.of()));
        Ansatz ansatz = recipe.ansatz(context);
        if (order.isMagnetic() && ansatz instanceof FormAnsatz form && form.meanField() == MeanField.Type.RHF) {
            throw new InputException("start: the type " + recipe.name()
                    + " treats both spins alike, and so holds no magnetic order; use uhf, ghf, ubcs or pfaffian");
        }
        OrderedState state = new OrderedState(order, context);
        if (!order.isPaired()) {
            return fresh(
                    recipe,
                    ansatz.start(new Start(context, complex(), Optional.of(state.determinant()))),
                    StartingNoise.ofMeanField(context.hamiltonian()));
        }
        Reference paired = context.create(Ansatz.class, "ubcs").load(state.pairs(), orbitals, electrons, false);
        return fresh(
                recipe,
                ansatz.promote(paired, new Start(context, complex()))
                        .map(start -> order.isMagnetic() && start instanceof GaussianReference plain
                                ? plain.leavingZ()
                                : start)
                        .orElseThrow(() ->
                                new InputException("start: these pairs do not fit inside the type " + recipe.name()
                                        + "; use ubcs or pfaffian, and of backflow only the local kind on ubcs")),
                StartingNoise.ofPromotion(electrons));
    }

    private Origin currentOrMeanField() {
        Order order = options.start();
        if (order != null) {
            return ordered(order);
        }
        Optional<TrialState> current = context.wavefunction().map(TrialState.class::cast);
        Recipe recipe = asked(
                current.map(state -> typeAlone(state.recipe())).orElse(new Recipe("ghf", "ghf", null, List.of())));
        int count = Objects.requireNonNullElse(options.references(), 1);
        if (current.isPresent()
                && (options.jastrow() != Jastrow.Kind.NONE
                        || current.get().jastrow().kind() == Jastrow.Kind.NONE)) {
            TrialState state = current.get();
            Optional<Composition> promoted = promoted(state.composition(), state.recipe(), recipe, count, complex());
            if (promoted.isPresent()) {
                context.info("Starting from the current " + state.label());
                double noise = Math.max(StartingNoise.ofPromotion(electrons), state.startingNoise());
                return new Origin(
                        recipe,
                        promoted.get(),
                        asAsked(state.jastrow()),
                        noise,
                        new StoredState(Path.of(StoredState.FILE), state.arrays()));
            }
            warnOfDropped(state);
        }
        return fresh(
                recipe,
                recipe.ansatz(context).start(new Start(context, complex())),
                StartingNoise.ofMeanField(context.hamiltonian()));
    }

    /** Copies of one reference, with a Jastrow and factors that are 1. */
    private Origin fresh(Recipe recipe, Reference reference, double noise) {
        int count = Objects.requireNonNullElse(options.references(), 1);
        Composition plain = new Composition(
                context.hamiltonian(),
                ReferenceSum.of(reference).promoted(Optional::of, count).orElseThrow(),
                Projector.NONE,
                correlators(List.of(), recipe, recipe).orElseThrow());
        return new Origin(recipe, plain, asAsked(Jastrow.unit(Jastrow.Kind.NONE, orbitals, List.of())), noise, null);
    }

    private void warnOfDropped(TrialState state) {
        if ((state.composition().sum().terms().size() > 1 && options.references() == null)
                || (state.recipe().backflow() != null && options.backflow() == null)
                || (!state.recipe().factors().isEmpty() && options.factors() == null)) {
            context.warn(
                    "the current " + state.label()
                            + " does not fit inside the new state, which starts from the mean field; repeat references, backflow and factors to keep it");
        }
    }

    private Optional<Origin> neighbour() {
        for (Path file : context.fromPreviousPoint(StoredState.FILE)) {
            StoredState stored = StoredState.read(file);
            if (stored.hasOtherTypeThan(options.type())) {
                continue;
            }
            try {
                Recipe own = recipeOf(stored);
                Recipe recipe = asked(typeAlone(own));
                Optional<Composition> promoted = promoted(
                        stored.composition(context, own, complex()),
                        own,
                        recipe,
                        Objects.requireNonNullElse(options.references(), 1),
                        complex() || stored.isComplex());
                if (promoted.isPresent()) {
                    Jastrow jastrow = asAsked(stored.jastrow(orbitals));
                    Turns.adopt(context, stored.orbitalsOver(context.hamiltonian(), context.team()));
                    context.info("Starting from the point before");
                    return Optional.of(
                            new Origin(recipe, promoted.get(), jastrow, StartingNoise.ofPromotion(electrons), null));
                }
            } catch (InputException e) {
                context.info("A state of the point before does not fit this one: " + e.getMessage());
            }
        }
        return Optional.empty();
    }

    /** The file's state, widened as far as the options ask. */
    Origin loaded(StoredState stored) {
        return loaded(stored, null);
    }

    /** The current state's parts stand in for their arrays, which do not say how a mean field is to be left. */
    private Origin loaded(StoredState stored, @Nullable Composition current) {
        Turns.adopt(context, stored.orbitalsOver(context.hamiltonian(), context.team()));
        if (!stored.isFor(context.hamiltonian())) {
            context.warn(
                    stored.file()
                            + " was made for another Hamiltonian, or in other orbitals; repeat the steps that came before it, or optimise it again");
        }
        Recipe own = recipeOf(stored);
        Recipe recipe = asked(own);
        boolean otherType = !recipe.name().equals(own.name());
        boolean complex = Objects.requireNonNullElse(options.complex(), otherType || stored.isComplex());
        boolean widened = !otherType && complex && !stored.isComplex();
        Composition composition = Optional.ofNullable(current)
                .flatMap(state -> widened
                        ? promoted(state, own, own, state.sum().terms().size(), true)
                                .filter(Origins::isComplex)
                        : Optional.of(state.projected(Projector.NONE)))
                .orElseGet(() -> stored.composition(context, own, otherType ? stored.isComplex() : complex));
        if (!complex && !otherType && isComplex(composition)) {
            context.warn("complex: false is ignored, since " + stored.file()
                    + " is complex and is used as it is; leave that option out");
        }
        int terms = composition.sum().terms().size();
        int count = Objects.requireNonNullElse(options.references(), terms);
        boolean wider = !recipe.equals(own) || count != terms;
        if (wider) {
            Optional<Composition> promoted =
                    promoted(composition, own, recipe, count, complex || (!otherType && isComplex(composition)));
            if (promoted.isEmpty() && otherType) {
                throw new InputException(stored.file() + ": this " + own.name() + " state does not fit inside the "
                        + (complex ? "" : "real ") + "type " + recipe.name());
            }
            if (promoted.isEmpty()) {
                context.warn("the options of the type, references, backflow and factors are ignored, since the "
                        + composition.label() + " of " + stored.file()
                        + " does not fit inside them and is used as it is; leave them out, or start from a mean field");
                recipe = own;
                wider = false;
            }
            composition = promoted.orElse(composition);
        }
        boolean newParameters = wider || (complex && !stored.isComplex());
        return new Origin(
                recipe,
                composition,
                loadedJastrow(stored),
                newParameters ? StartingNoise.ofPromotion(electrons) : 0,
                stored);
    }

    private Jastrow loadedJastrow(StoredState stored) {
        Jastrow jastrow = stored.jastrow(orbitals);
        if (options.jastrow() == null) {
            return jastrow;
        }
        Jastrow asked = asAsked(jastrow);
        if (asked.holds(jastrow.matrix())) {
            return asked;
        }
        context.warn("jastrow: " + asked.kind().name().toLowerCase(Locale.ROOT) + " is ignored, since " + stored.file()
                + " holds a more general one and is used as it is; leave that option out");
        return jastrow;
    }

    /** The file's plugins. If it does not have the options of its type, those of the workflow stand in. */
    private Recipe recipeOf(StoredState stored) {
        Ansatz type = options.type();
        if (type == null || stored.hasOtherTypeThan(type) || stored.hasOptions()) {
            return stored.recipe(orbitals, electrons);
        }
        return stored.recipe(type.name(), context.describe(type));
    }

    /** The same state by another recipe, if it fits. A type need not know how to promote its own states. */
    private Optional<Composition> promoted(Composition state, Recipe from, Recipe to, int count, boolean complex) {
        Ansatz ansatz = to.ansatz(context);
        boolean same = from.type().equals(to.type())
                && Objects.equals(from.backflow(), to.backflow())
                && (complex || !isComplex(state));
        return state.sum()
                .promoted(
                        term -> ansatz.promote(term, new Start(context, complex))
                                .map(wider -> paired(wider, term, state))
                                .or(() -> same ? Optional.of(term) : Optional.empty()),
                        count)
                .flatMap(sum -> correlators(state.correlators(), from, to)
                        .map(correlators -> new Composition(context.hamiltonian(), sum, Projector.NONE, correlators)));
    }

    /** Of the many Pfaffians that equal a determinant, one from which the energy can fall. */
    private static Reference paired(Reference wider, Reference term, Composition state) {
        return wider instanceof GaussianReference pfaffian && term instanceof GaussianReference source
                ? pfaffian.pairedFrom(source, state.sum().terms().size() > 1)
                : wider;
    }

    /** The old correlators under their new options, in their order, and then new ones. */
    private Optional<List<Correlator>> correlators(List<Correlator> old, Recipe from, Recipe to) {
        List<Correlator> all = new ArrayList<>();
        for (int k = 0; k < to.factors().size(); k++) {
            Factor factor = to.factor(context, k);
            if (k >= old.size()) {
                all.add(factor.start(context.hamiltonian()));
            } else if (from.factors().get(k).equals(to.factors().get(k))) {
                all.add(old.get(k));
            } else {
                factor.promote(old.get(k), context.hamiltonian()).ifPresent(all::add);
            }
        }
        return all.size() == to.factors().size() && all.size() >= old.size() ? Optional.of(all) : Optional.empty();
    }

    /** What the options ask for, with this for those that are left out. */
    private Recipe asked(Recipe otherwise) {
        Ansatz type = options.type();
        Backflow backflow = options.backflow();
        List<Factor> factors = options.factors();
        return new Recipe(
                type == null ? otherwise.name() : type.name(),
                type == null ? otherwise.type() : context.describe(type),
                backflow == null ? otherwise.backflow() : context.describe(backflow),
                factors == null
                        ? otherwise.factors()
                        : factors.stream().map(context::describe).toList());
    }

    private static Recipe typeAlone(Recipe recipe) {
        return new Recipe(recipe.name(), recipe.type(), null, List.of());
    }

    private static boolean isComplex(Composition state) {
        return state.sum().isComplex();
    }

    private boolean complex() {
        return Objects.requireNonNullElse(options.complex(), true);
    }

    private Jastrow asAsked(Jastrow jastrow) {
        Jastrow.Kind kind = Objects.requireNonNullElse(options.jastrow(), Jastrow.Kind.FULL);
        return Jastrow.unit(kind, orbitals, List.of()).fitted(jastrow.matrix());
    }
}
