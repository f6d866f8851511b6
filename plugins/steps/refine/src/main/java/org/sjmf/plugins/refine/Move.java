package org.sjmf.plugins.refine;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.sjmf.hamiltonian.Locality;
import org.sjmf.hamiltonian.symmetry.Symmetries;

/** A way to go on from a state. Untried ones are taken in this order, which is that of their usual gain per second. */
enum Move {
    /** The first state: the current one, or J-KSzGHF from the mean field. */
    START,
    /** The same again in the given orbitals, if those were localised. They keep the symmetry, and suit weak correlation. */
    GIVEN_ORBITALS,
    TRANSLATIONS,
    /** The first sum, of four references. In a small space it gains more than backflow, and costs far less. */
    SUM,
    BACKFLOW,
    /** Where that of every occupation is too dear. */
    LOCAL_BACKFLOW,
    /** The same on a lattice's pairs, from a new start. Only {@link LatticeBackflow} asks for it. */
    PAIRED_BACKFLOW,
    SPIN_FLIP,

    /** Gives a rough projection on a singlet all the points that matter. */
    SPIN_GRID,

    PFAFFIAN,
    POINT_GROUP,
    /** Doubles the references. */
    REFERENCES,
    /** Optimises the same state further. */
    LONGER;

    /** A sample with backflow costs 1.5 times that of the tables, and once more for so many cubed particles. */
    private static final double CUBED_PARTICLES = 2000;

    /** On a lattice, a term costs a sample as much as the solve does for so many parameters, times the squared electrons. */
    private static final double PARAMETERS_LIKE_A_TERM = 1.4;

    /** Up to here a ratio with local backflow changes most rows, and is hardly cheaper. */
    private static final int FEW_PARTICLES = 16;

    /** Local backflow has eight numbers for each spin and neighbour, and an orbital has about three of those. */
    private static final double FLOWS_PER_SPIN_ORBITAL = 24;

    /** Up to twelve orbitals. Beyond, a short sum gains little, and would make backflow four times dearer. */
    private static final double SMALL_SPACE = 1e6;

    /** With fewer, the copies seldom find what sets them apart. */
    private static final int FIRST_REFERENCES = 4;

    /** Shells of bonds share their parameters, so all sites within two hops add little noise. */
    private static final Map<String, Object> LATTICE_BACKFLOW = Map.of("type", "local", "tied", true, "neighbours", 12);

    /** Whether the move can be made more than once. */
    boolean repeats() {
        return this == REFERENCES || this == LONGER;
    }

    /** Whether it is one of a lattice's projections, which add no parameters and seldom fail to gain. */
    boolean projectsLattice(Features state) {
        return !state.hasDoubles()
                && (this == TRANSLATIONS || this == SPIN_FLIP || this == SPIN_GRID || this == POINT_GROUP);
    }

    boolean addsBackflow() {
        return this == BACKFLOW || this == LOCAL_BACKFLOW || this == PAIRED_BACKFLOW;
    }

    boolean appliesTo(Features state) {
        // Off the tables, the terms of an ordered lattice differ so much in size that each ratio is found from scratch.
        if (state.backflow() && !state.hasDoubles() && state.particles() > FEW_PARTICLES) {
            return this == LONGER;
        }
        return switch (this) {
            case START, GIVEN_ORBITALS, PAIRED_BACKFLOW -> false;
            case TRANSLATIONS ->
                state.groupIsOpen()
                        && !Symmetries.translations(state.hamiltonian()).isEmpty();
            case SUM ->
                state.hasDoubles()
                        && state.references() == 1
                        && !state.backflow()
                        && state.determinants() <= SMALL_SPACE;
            case BACKFLOW -> state.takesBackflow();
            case LOCAL_BACKFLOW ->
                state.hasDoubles()
                        && state.takesBackflow()
                        && state.particles() > FEW_PARTICLES
                        && !state.translations()
                        && !Locality.isDelocalised(state.hamiltonian());
            case SPIN_FLIP ->
                state.groupIsOpen()
                        && !state.spinFlip()
                        && !state.totalSpin()
                        && state.hamiltonian().electrons().up()
                                == state.hamiltonian().electrons().down();
            case SPIN_GRID -> state.spinPoints() > 0 && state.spinPoints() < spinPoints(state);
            case PFAFFIAN -> state.type().equals("ghf") && !state.backflow() && state.references() == 1;
            case POINT_GROUP -> state.groupIsOpen() && state.translations() && state.pointTerms() > 1;
            case REFERENCES, LONGER -> true;
        };
    }

    /** The options of the {@code wavefunction} step that makes the move. {@link Sectors} makes a lattice's projections. */
    Map<String, Object> options(Features state) {
        Map<String, Object> change = switch (this) {
            case START, GIVEN_ORBITALS, LONGER, TRANSLATIONS, POINT_GROUP -> Map.of();
            case SUM -> Map.of("references", FIRST_REFERENCES);
            case BACKFLOW -> Map.of("backflow", true);
            case LOCAL_BACKFLOW, PAIRED_BACKFLOW ->
                Map.of("backflow", state.hasDoubles() ? Map.of("type", "local") : LATTICE_BACKFLOW);
            case PFAFFIAN -> Map.of("type", "pfaffian");
            case REFERENCES -> Map.of("references", 2 * state.references());
            case SPIN_GRID -> LatticeStarts.singlet(spinPoints(state));
            case SPIN_FLIP -> Map.of("symmetry", Map.of("spin_flip", true));
        };
        Map<String, Object> options = new HashMap<>(change);
        options.put("keep", true);
        return options;
    }

    /** About how many times dearer the move makes a sample. */
    double cost(Features state) {
        return switch (this) {
            case START, GIVEN_ORBITALS, LONGER -> 1;
            case TRANSLATIONS -> ofTerms(state, state.translationTerms());
            case BACKFLOW -> 1.5 + Math.pow(state.particles(), 3) / CUBED_PARTICLES;
            case LOCAL_BACKFLOW, PAIRED_BACKFLOW -> state.hasDoubles() ? 3 : 5;
            case POINT_GROUP -> ofTerms(state, state.pointTerms());
            case SPIN_GRID -> ofTerms(state, (double) spinPoints(state) / Math.max(1, state.spinPoints()));
            case SPIN_FLIP, REFERENCES -> state.hasDoubles() ? 2 : ofTerms(state, 2);
            case SUM, PFAFFIAN -> 2;
        };
    }

    /** An ordered state holds total spins up to about the root of its particles, and n points take out those below 2 n. */
    private static int spinPoints(Features state) {
        return (int) Math.max(3, Math.round(Math.sqrt(state.particles()) * 2 / 3));
    }

    private static double ofTerms(Features state, double factor) {
        double electrons = state.hamiltonian().electrons().total();
        // The Jastrow and the walk count as one term more.
        double rest = state.onTables() ? 1 + state.parameters() / (PARAMETERS_LIKE_A_TERM * electrons * electrons) : 0;
        return (rest + factor * state.terms()) / (rest + state.terms());
    }

    /** About how many parameters the move adds, all of which must be found from nothing. */
    double newParameters(Features state) {
        double spinOrbitals = 2.0 * state.hamiltonian().orbitals();
        return switch (this) {
            case BACKFLOW -> 2 * spinOrbitals * spinOrbitals * state.particles() * state.references();
            case LOCAL_BACKFLOW -> state.hasDoubles() ? FLOWS_PER_SPIN_ORBITAL * spinOrbitals * state.references() : 0;
            case PFAFFIAN -> spinOrbitals * spinOrbitals * state.references();
            case SUM -> (FIRST_REFERENCES - 1.0) * state.parameters();
            case REFERENCES -> state.parameters();
            default -> 0;
        };
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
