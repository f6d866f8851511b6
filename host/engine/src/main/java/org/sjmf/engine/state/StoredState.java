package org.sjmf.engine.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.composite.ReferenceSum;
import org.sjmf.engine.form.Ties;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.hamiltonian.Turns;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.linalg.Matrices;
import org.sjmf.linalg.Vectors;
import org.sjmf.platform.files.Npz;

/** The layout of {@code wavefunction.npz}. Everything but the reference's own arrays is optional. */
public record StoredState(Path file, Bundle arrays) {
    public static final String FILE = "wavefunction.npz";

    /** Format 2 adds arrays that a reader of format 1 would pass over, so only a file with one of them has it. */
    private static final long FORMAT = 2;

    private static final String TYPE_OPTIONS = "type_options";
    private static final String BACKFLOW = "backflow_type";
    private static final String FACTORS = "factors";
    private static final String CHARACTERS = "symmetry_characters";
    private static final String TIES = "ties";
    private static final String TIED_REFERENCES = "tied_references";
    private static final List<String> OF_FORMAT_2 = List.of("references", BACKFLOW, FACTORS, CHARACTERS, Turns.TURN);

    public static StoredState read(Path file) {
        StoredState stored = new StoredState(file, Npz.read(file));
        if (stored.arrays.has("format") && stored.named(() -> stored.arrays.real("format")) > FORMAT) {
            throw new InputException(file + " was written by a later version of SJMF; upgrade to load it");
        }
        return stored;
    }

    static Bundle arraysOf(TrialState state) {
        int size = 2 * state.hamiltonian().orbitals();
        Recipe recipe = state.recipe();
        Bundle all = state.composition()
                .arrays()
                .withAll(
                        "",
                        describe(
                                recipe.name(),
                                state.jastrow().kind(),
                                state.hamiltonian(),
                                state.composition().projector(),
                                state.sector()));
        if (!recipe.type().equals(recipe.name())) {
            all = all.with(TYPE_OPTIONS, recipe.type());
        }
        if (recipe.backflow() != null) {
            all = all.with(BACKFLOW, recipe.backflow());
        }
        if (!recipe.factors().isEmpty()) {
            all = all.with(
                    FACTORS,
                    NdArray.text(
                            recipe.factors().toArray(String[]::new),
                            recipe.factors().size()));
        }
        if (state.hamiltonian().annotations().has(Turns.TURN)) {
            all = all.with(Turns.TURN, state.hamiltonian().annotations().get(Turns.TURN));
        }
        Ties ties = state.composition().ties();
        if (!ties.generators().isEmpty()) {
            long[] rows = ties.generators().stream()
                    .flatMapToInt(StoredState::row)
                    .asLongStream()
                    .toArray();
            all = all.with(TIES, NdArray.integer(rows, ties.generators().size(), size))
                    .with(TIED_REFERENCES, ties.references() ? 1L : 0L);
        }
        all = all.with("format", OF_FORMAT_2.stream().anyMatch(all::has) ? FORMAT : 1);
        return all.withAll("", state.jastrow().arrays());
    }

    private static Bundle describe(
            String type, Jastrow.Kind kind, Hamiltonian hamiltonian, Projector projector, ParitySector sector) {
        int m = hamiltonian.orbitals();
        Electrons electrons = hamiltonian.electrons();
        Bundle all = Bundle.EMPTY
                .with("format", FORMAT)
                .withAll("", type.isEmpty() ? Bundle.EMPTY : Bundle.EMPTY.with("type", type))
                .with("jastrow_charge", kind == Jastrow.Kind.CHARGE ? 1L : 0L)
                .with("electrons", new long[] {electrons.up(), electrons.down()})
                .with("fingerprint", Fingerprint.of(hamiltonian))
                .with(
                        "parities",
                        IntStream.range(0, m).mapToLong(sector::parities).toArray())
                .with("sector", sector.target());
        SpinProjection spin = projector.spin();
        if (spin != null) {
            all = all.with("total_spin", spin.spin()).with("spin_grid", new long[] {spin.betas(), spin.gammas()});
        }
        if (projector.spinFlip() != 0) {
            all = all.with("spin_flip", (long) projector.spinFlip());
        }
        if (!projector.group().isEmpty()) {
            long[] rows = projector.group().stream()
                    .flatMapToInt(g -> IntStream.concat(row(g.permutation()), IntStream.of((int) g.character())))
                    .asLongStream()
                    .toArray();
            all = all.with("symmetry", NdArray.integer(rows, projector.group().size(), 2 * m + 1));
        }
        if (projector.group().stream().anyMatch(g -> Math.abs(g.character()) != 1)) {
            all = all.with(
                    CHARACTERS,
                    projector.group().stream()
                            .mapToDouble(Projector.Operation::character)
                            .toArray());
        }
        return all;
    }

    /** The images of the orbitals, and then their signs. */
    private static IntStream row(SignedPermutation g) {
        return IntStream.concat(
                IntStream.range(0, g.size()).map(g::image),
                IntStream.range(0, g.size()).map(g::sign));
    }

    private static SignedPermutation permutation(long[] rows, int from, int m) {
        int[] row =
                Arrays.stream(rows, from, from + 2 * m).mapToInt(x -> (int) x).toArray();
        return SignedPermutation.of(Arrays.copyOf(row, m), Arrays.copyOfRange(row, m, 2 * m));
    }

    /** Throws an {@link InputException} unless the arrays fit the system, as far as that is known without its plugins. */
    public void check(@Nullable Ansatz type, int orbitals, Electrons electrons) {
        if (type != null && !hasOtherTypeThan(type) && !arrays.has(BACKFLOW) && !arrays.has(TYPE_OPTIONS)) {
            references(type, orbitals, electrons, false);
        } else {
            recipe(orbitals, electrons);
        }
        jastrow(orbitals);
        projector(orbitals);
        ties(orbitals);
        turn(orbitals);
    }

    /** The plugins that the file names. With no type, it has the most general one that its shapes allow. */
    public Recipe recipe(int orbitals, Electrons electrons) {
        String name = named(() -> arrays.has("type") ? arrays.text("type") : typeOfShapes(orbitals, electrons));
        return recipe(name, hasOptions() ? named(() -> arrays.text(TYPE_OPTIONS)) : name);
    }

    /** The plugins that the file names, with this type. */
    public Recipe recipe(String name, String type) {
        return named(() -> new Recipe(
                name,
                type,
                arrays.has(BACKFLOW) ? arrays.text(BACKFLOW) : null,
                arrays.has(FACTORS) ? List.of(arrays.get(FACTORS).texts()) : List.of()));
    }

    private String typeOfShapes(int orbitals, Electrons electrons) {
        int[] shape = arrays.get(arrays.has("pairing") ? "pairing" : "orbitals").shape();
        int rows = shape.length == 2 || shape.length == 3 ? shape[shape.length - 2] : 0;
        if (rows != orbitals && rows != 2 * orbitals) {
            throw new InputException("its array has the shape " + Arrays.toString(shape) + ", which fits no type in "
                    + orbitals + " orbitals");
        }
        if (arrays.has("pairing")) {
            return rows == orbitals ? "ubcs" : "pfaffian";
        }
        return rows > orbitals ? "ghf" : shape[shape.length - 1] == electrons.total() ? "uhf" : "rhf";
    }

    /** Whether the file has the options of its type. One of release 0.1.0 has not, so the workflow must give them. */
    public boolean hasOptions() {
        return arrays.has(TYPE_OPTIONS);
    }

    public boolean hasOtherTypeThan(@Nullable Ansatz asked) {
        return asked != null
                && arrays.has("type")
                && !named(() -> arrays.text("type")).equals(asked.name());
    }

    public boolean isComplex() {
        return arrays.names().stream().anyMatch(name -> arrays.get(name).type() == NdArray.Type.COMPLEX);
    }

    private ReferenceSum references(Ansatz ansatz, int orbitals, Electrons electrons, boolean complex) {
        return named(() -> ReferenceSum.load(arrays, term -> ansatz.load(term, orbitals, electrons, complex)));
    }

    /** The references and factors of the file, before any projection. */
    public Composition composition(StepContext context, Recipe recipe, boolean complex) {
        Hamiltonian system = context.hamiltonian();
        ReferenceSum sum =
                references(named(() -> recipe.ansatz(context)), system.orbitals(), system.electrons(), complex);
        List<Correlator> correlators =
                named(() -> IntStream.range(0, recipe.factors().size())
                        .mapToObj(k -> recipe.factor(context, k)
                                .load(arrays.under(Composition.factorPrefix(k)), system.orbitals()))
                        .toList());
        return new Composition(system, sum, Projector.NONE, correlators);
    }

    /** The Hamiltonian in the orbitals of this state. A file with no fingerprint is taken to be in the current ones. */
    public Hamiltonian orbitalsOver(Hamiltonian current, Team team) {
        Optional<double[][]> turn = turn(current.orbitals());
        return turn.isEmpty() && !arrays.has("fingerprint")
                ? current
                : Turns.reach(current, turn.orElseGet(() -> Matrices.identity(current.orbitals())), team);
    }

    /** The state exactly as a step of this run stored it. Its Hamiltonian becomes the current one. */
    public TrialState restore(StepContext context) {
        Turns.adopt(context, orbitalsOver(context.hamiltonian(), context.team()));
        Hamiltonian hamiltonian = context.hamiltonian();
        int m = hamiltonian.orbitals();
        Recipe recipe = recipe(m, hamiltonian.electrons());
        Composition composition =
                composition(context, recipe, isComplex()).tied(ties(m)).projected(projector(m));
        ParitySector sector = ParitySector.of(arrays.finite("parities", m).integers(), arrays.integer("sector"));
        return new TrialState(
                hamiltonian, sector, composition, jastrow(m).invariantUnder(composition.symmetries()), recipe);
    }

    /** The orbitals of the state, if they were turned. */
    private Optional<double[][]> turn(int m) {
        if (!arrays.has(Turns.TURN)) {
            return Optional.empty();
        }
        return named(() -> {
            double[][] turn = Matrices.fromFlat(arrays.finite(Turns.TURN, m, m).real(), m);
            double[][] defect = Matrices.multiply(turn, Matrices.transpose(turn));
            Matrices.add(defect, -1, Matrices.identity(m));
            if (Vectors.maxAbs(Matrices.flat(defect)) > 1e-8) {
                throw new InputException("the array '" + Turns.TURN + "' must be orthogonal");
            }
            return Optional.of(turn);
        });
    }

    /** The Jastrow in its own kind, tied by no symmetry. */
    public Jastrow jastrow(int orbitals) {
        if (!arrays.has(Jastrow.ARRAY)) {
            return Jastrow.unit(Jastrow.Kind.NONE, orbitals, List.of());
        }
        return named(() -> {
            NdArray array = arrays.finite(Jastrow.ARRAY, 2 * orbitals, 2 * orbitals);
            Jastrow full = Jastrow.unit(Jastrow.Kind.FULL, orbitals, List.of()).fitted(array.real());
            if (!full.holds(array.real()) || Arrays.stream(array.imaginary()).anyMatch(x -> x != 0)) {
                throw new InputException("the array 'jastrow' must be real and symmetric");
            }
            Jastrow charge =
                    Jastrow.unit(Jastrow.Kind.CHARGE, orbitals, List.of()).fitted(array.real());
            boolean isCharge = arrays.has("jastrow_charge") && arrays.integer("jastrow_charge") == 1;
            return isCharge && charge.holds(array.real()) ? charge : full;
        });
    }

    public Projector projector(int m) {
        return named(() -> {
            SpinProjection spin = null;
            if (arrays.has("total_spin")) {
                long[] grid =
                        arrays.has("spin_grid") ? arrays.finite("spin_grid", 2).integers() : new long[2];
                spin = new SpinProjection(arrays.real("total_spin"), (int) grid[0], (int) grid[1]);
            }
            List<Projector.Operation> group = new ArrayList<>();
            int count = arrays.has("symmetry") ? arrays.get("symmetry").size() / (2 * m + 1) : 0;
            long[] rows =
                    count > 0 ? arrays.finite("symmetry", count, 2 * m + 1).integers() : new long[0];
            for (int g = 0; g < count; g++) {
                group.add(new Projector.Operation(
                        permutation(rows, g * (2 * m + 1), m),
                        arrays.has(CHARACTERS)
                                ? arrays.finite(CHARACTERS, count).real()[g]
                                : rows[g * (2 * m + 1) + 2 * m]));
            }
            return new Projector(spin, group, arrays.has("spin_flip") ? Long.signum(arrays.integer("spin_flip")) : 0);
        });
    }

    public Ties ties(int m) {
        if (!arrays.has(TIES)) {
            return Ties.NONE;
        }
        return named(() -> {
            int count = arrays.get(TIES).size() / (2 * m);
            long[] rows = arrays.finite(TIES, count, 2 * m).integers();
            List<SignedPermutation> generators = IntStream.range(0, count)
                    .mapToObj(g -> permutation(rows, 2 * m * g, m))
                    .toList();
            return Ties.checked(generators, !arrays.has(TIED_REFERENCES) || arrays.integer(TIED_REFERENCES) != 0);
        });
    }

    /** The stored sector, if it is one of these parities or is the whole space. */
    public Optional<ParitySector> sector(ParitySector conserved, int orbitals) {
        if (!arrays.has("parities")) {
            return Optional.empty();
        }
        return named(() -> {
            long[] parities = arrays.get("parities").integers();
            if (Arrays.equals(
                    parities,
                    IntStream.range(0, orbitals).mapToLong(conserved::parities).toArray())) {
                return Optional.of(conserved.withTarget(arrays.integer("sector")));
            }
            return Arrays.equals(parities, new long[orbitals])
                    ? Optional.of(ParitySector.whole(orbitals))
                    : Optional.empty();
        });
    }

    /** Whether the file was made for this Hamiltonian, as far as it says. */
    public boolean isFor(Hamiltonian hamiltonian) {
        long[] electrons = {
            hamiltonian.electrons().up(), hamiltonian.electrons().down()
        };
        return named(() -> (!arrays.has("electrons")
                        || Arrays.equals(arrays.get("electrons").integers(), electrons))
                && (!arrays.has("fingerprint")
                        || Fingerprint.matches(arrays.finite("fingerprint", 2).real(), Fingerprint.of(hamiltonian))));
    }

    private <T> T named(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }
}
