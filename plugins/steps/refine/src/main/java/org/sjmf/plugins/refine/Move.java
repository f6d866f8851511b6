package org.sjmf.plugins.refine;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.sjmf.hamiltonian.symmetry.Symmetries;

/** A way to go on from a state. Untried ones are taken in this order, which is that of their usual gain per second. */
enum Move {
    /** The first state: the current one, or J-KSzGHF from the mean field. */
    START,
    TRANSLATIONS,
    /** The first sum, of four references. It mends static correlation at far less cost than backflow. */
    SUM,
    BACKFLOW,
    SPIN_FLIP,
    PFAFFIAN,
    POINT_GROUP,
    /** Doubles the references. */
    REFERENCES,
    /** Optimises the same state further. */
    LONGER;

    /** A sample with backflow costs twice that of the tables, and as much again for so many cubed particles. */
    private static final double CUBED_PARTICLES = 400;

    /** With fewer, the copies seldom find what sets them apart. */
    private static final int FIRST_REFERENCES = 4;

    /** Whether the move can be made more than once. */
    boolean repeats() {
        return this == REFERENCES || this == LONGER;
    }

    boolean appliesTo(Features state) {
        return switch (this) {
            case START -> false;
            case TRANSLATIONS ->
                state.groupIsOpen()
                        && !Symmetries.translations(state.hamiltonian()).isEmpty();
            case SUM -> state.hasDoubles() && state.references() == 1 && !state.backflow();
            case BACKFLOW -> state.type().equals("ghf") && !state.backflow() && !state.totalSpin();
            case SPIN_FLIP ->
                state.groupIsOpen()
                        && !state.spinFlip()
                        && !state.totalSpin()
                        && state.hamiltonian().electrons().up()
                                == state.hamiltonian().electrons().down();
            case PFAFFIAN -> state.type().equals("ghf") && !state.backflow() && state.references() == 1;
            case POINT_GROUP ->
                state.groupIsOpen()
                        && state.translations()
                        && !Symmetries.pointGroup(state.hamiltonian()).isEmpty();
            case REFERENCES, LONGER -> true;
        };
    }

    /** The options of the {@code wavefunction} step that makes the move. {@link Sectors} makes a lattice's projections. */
    Map<String, Object> options(Features state) {
        Map<String, Object> change = switch (this) {
            case START, LONGER, TRANSLATIONS, POINT_GROUP -> Map.of();
            case SUM -> Map.of("references", FIRST_REFERENCES);
            case BACKFLOW -> Map.of("backflow", true);
            case PFAFFIAN -> Map.of("type", "pfaffian");
            case REFERENCES -> Map.of("references", 2 * state.references());
            case SPIN_FLIP -> Map.of("symmetry", Map.of("spin_flip", true));
        };
        Map<String, Object> options = new HashMap<>(change);
        options.put("keep", true);
        return options;
    }

    /** About how many times dearer the move makes a sample. */
    double cost(Features state) {
        return switch (this) {
            case START, LONGER -> 1;
            case TRANSLATIONS -> (1 + state.translationTerms()) / 2.0;
            case BACKFLOW -> 2 + Math.pow(state.particles(), 3) / CUBED_PARTICLES;
            case POINT_GROUP -> 8;
            case SUM, SPIN_FLIP, PFAFFIAN, REFERENCES -> 2;
        };
    }

    /** About how many parameters the move adds, all of which must be found from nothing. */
    double newParameters(Features state) {
        double spinOrbitals = 2.0 * state.hamiltonian().orbitals();
        return switch (this) {
            case BACKFLOW -> 2 * spinOrbitals * spinOrbitals * state.particles() * state.references();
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
