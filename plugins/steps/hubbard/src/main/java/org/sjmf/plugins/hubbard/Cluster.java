package org.sjmf.plugins.hubbard;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.plugins.hubbard.HubbardStep.Boundary;
import org.sjmf.plugins.hubbard.HubbardStep.Shape;
import org.sjmf.plugins.hubbard.Lattice.Link;

/** The lattice that the options ask for, and what becomes of its bonds where it is so small that they coincide. */
final class Cluster {
    private final HubbardStep options;
    private final List<Integer> size;
    private final boolean wraps;
    private final Lattice lattice;

    Cluster(HubbardStep options, List<Integer> size) {
        this.options = options;
        this.size = size;
        wraps = Boolean.TRUE.equals(options.wrapShortSides());
        lattice = new Lattice(options.lattice(), length(0), length(1), built(0), built(1));
    }

    static void check(Shape shape, @Nullable List<Integer> size, List<Boundary> boundary) {
        if (size == null) {
            throw new InputException("add the option 'size', L or [Lx, Ly], or else 'sites' and 'bonds'");
        }
        if (size.isEmpty() || size.size() > (shape == Shape.CHAIN || shape == Shape.TILTED ? 1 : 2)) {
            throw new InputException("'size' is one number, or [Lx, Ly] with 'lattice: square', ladder, triangular,"
                    + " honeycomb or kagome, but got " + size);
        }
        if (boundary.isEmpty() || boundary.size() > (shape == Shape.CHAIN ? 1 : 2)) {
            throw new InputException("'boundary' is one condition, or two for any lattice but a chain");
        }
        if (shape == Shape.LADDER && boundary.size() == 2 && boundary.get(1) != Boundary.OPEN) {
            throw new InputException("a ladder's rungs are open; to close them, use 'lattice: square'");
        }
        if (shape == Shape.TILTED && size.get(0) < 2) {
            throw new InputException("a tilted lattice needs a 'size' of at least 2");
        }
    }

    int sites() {
        return lattice.count();
    }

    Bundle annotations() {
        return lattice.annotations();
    }

    List<Bond> nearest() {
        double rung = Objects.requireNonNullElse(options.tRung(), options.t());
        return counted(lattice.nearest())
                .map(link -> link.bond(link.step().x() == 0 ? rung : options.t()))
                .toList();
    }

    List<Bond> second() {
        return counted(secondLinks()).map(link -> link.bond(options.tPrime())).toList();
    }

    /** Explains each bond of the infinite lattice that is left out by default. Programs differ on these. */
    List<String> warnings() {
        return Stream.of(
                        IntStream.range(0, 2).filter(this::isShortAndClosed).mapToObj(this::shortSide),
                        repeats(lattice.nearest(), "nearest"),
                        repeats(secondLinks(), "second"),
                        overlaps())
                .flatMap(Function.identity())
                .toList();
    }

    private List<Link> secondLinks() {
        return options.tPrime() == 0 ? List.of() : lattice.second();
    }

    private Stream<Link> counted(List<Link> links) {
        return (wraps ? links : Lattice.once(links)).stream();
    }

    private static Stream<String> repeats(List<Link> links, String kind) {
        int dropped = links.size() - Lattice.once(links).size();
        return dropped == 0
                ? Stream.empty()
                : Stream.of("the lattice is so small that " + dropped + " of its " + links.size() + " bonds between "
                        + kind + " neighbours repeat another or join a site to itself, and they are left out. With"
                        + " 'wrap_short_sides: true' they count, as in the band of a large lattice; false keeps this"
                        + " model without the warning");
    }

    private Stream<String> overlaps() {
        Set<List<Integer>> near = nearest().stream().map(Bond::ends).collect(Collectors.toSet());
        return second().stream()
                .map(Bond::ends)
                .filter(near::contains)
                .limit(1)
                .map(ends -> "the lattice is so small that sites such as " + ends + " are nearest and also second"
                        + " neighbours, and t and t_prime add up there; 'wrap_short_sides: false' keeps this model"
                        + " without the warning");
    }

    private String shortSide(int axis) {
        boolean periodic = asked(axis) == Boundary.PERIODIC;
        boolean two = length(axis) == 2;
        String doubled = periodic ? "it is counted twice, as 2t" : "the two cancel";
        return String.format(
                Locale.ROOT,
                "the %s side along %s has length %d, and is built as an open one: the bond across its edge would %s."
                        + " With 'wrap_short_sides: true' %s, as in the band -2t cos k; false keeps this model without"
                        + " the warning",
                periodic ? "periodic" : "antiperiodic",
                axis == 0 ? "x" : "y",
                length(axis),
                two ? "repeat the bond inside, which is counted once" : "join a site to itself, and is left out",
                two ? doubled : "it adds " + (periodic ? "-2t" : "2t") + " on each site");
    }

    /** A side across which every nearest bond is a repeat. Those of the other lattices have new bonds too. */
    private boolean isShortAndClosed(int axis) {
        return Set.of(Shape.CHAIN, Shape.SQUARE, Shape.LADDER).contains(options.lattice())
                && length(axis) <= 2
                && asked(axis) != Boundary.OPEN;
    }

    private Boundary built(int axis) {
        return isShortAndClosed(axis) && !wraps ? Boundary.OPEN : asked(axis);
    }

    private Boundary asked(int axis) {
        boolean across = axis == 1 && (options.lattice() == Shape.CHAIN || options.lattice() == Shape.LADDER);
        return across
                ? Boundary.OPEN
                : options.boundary().get(Math.min(axis, options.boundary().size() - 1));
    }

    private int length(int axis) {
        if (axis < size.size()) {
            return size.get(axis);
        }
        return switch (options.lattice()) {
            case CHAIN -> 1;
            case LADDER -> 2;
            default -> size.get(0);
        };
    }
}
