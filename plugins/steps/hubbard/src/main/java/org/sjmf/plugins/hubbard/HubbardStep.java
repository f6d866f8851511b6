package org.sjmf.plugins.hubbard;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.Limits;
import org.sjmf.hamiltonian.SystemSteps;

/** H = -t (the sum over bonds and spins of c+_i c_j + c+_j c_i) + U (the sum over sites of n_up n_down). */
@Extension
@Info(
        name = "hubbard",
        summary = "Builds the Hubbard model on a chain or a square lattice.",
        example = "hubbard: {lattice: tilted, size: 3, u: 4}")
public record HubbardStep(
        @Option(
                help = "The lattice; tilted has the periods (L, L) and (L, -L), and 2 L^2 sites.",
                defaultValue = "chain")
        Shape lattice,

        @Option(help = "L, or [Lx, Ly] for a square lattice.", min = 1, max = Limits.MAX_ORBITALS)
        List<Integer> size,

        @Option(help = "The on-site repulsion U.") double u,

        @Option(help = "The hopping t between nearest neighbours.", defaultValue = "1")
        double t,

        @Option(help = "The boundary condition, or one for each period.", defaultValue = "periodic")
        List<Boundary> boundary,

        @Option(help = "[up, down]; half filling if left out.", min = 0) @Nullable
        List<Integer> electrons,

        @Option(help = "Give a closed side of length 1 or 2 its bond across the edge; if left out, it warns instead.")
        @Nullable
        Boolean wrapShortSides)
        implements Step {
    /** The kinds of lattice. */
    public enum Shape {
        CHAIN,
        SQUARE,
        TILTED
    }

    /** What becomes of a bond that crosses the edge. */
    public enum Boundary {
        PERIODIC,
        OPEN,
        ANTIPERIODIC
    }

    public HubbardStep {
        if (size.isEmpty() || size.size() > (lattice == Shape.SQUARE ? 2 : 1)) {
            throw new InputException("'size' is one number, or [Lx, Ly] with 'lattice: square', but got " + size);
        }
        if (boundary.isEmpty() || boundary.size() > (lattice == Shape.CHAIN ? 1 : 2)) {
            throw new InputException("'boundary' is one condition, or two for a square or tilted lattice");
        }
        if (lattice == Shape.TILTED && size.get(0) < 2) {
            throw new InputException("a tilted lattice needs a 'size' of at least 2");
        }
        if (!Double.isFinite(u) || !Double.isFinite(t)) {
            throw new InputException("'u' and 't' must be finite numbers");
        }
    }

    @Override
    public void check(Plan plan) {
        SystemSteps.provide(plan, hamiltonian());
    }

    @Override
    public void run(StepContext context) {
        if (wrapShortSides == null) {
            shortSides().forEach(context::warn);
        }
        SystemSteps.start(context, hamiltonian());
    }

    /** Explains each closed side that is built as an open one. Programs differ on these. */
    List<String> shortSides() {
        return IntStream.range(0, 2)
                .filter(this::isShortAndClosed)
                .mapToObj(this::explanation)
                .toList();
    }

    private String explanation(int axis) {
        boolean periodic = along(boundary, axis) == Boundary.PERIODIC;
        boolean two = along(size, axis) == 2;
        String doubled = periodic ? "it is counted twice, as 2t" : "the two cancel";
        return String.format(
                Locale.ROOT,
                "the %s side along %s has length %d, and is built as an open one: the bond across its edge would %s."
                        + " With 'wrap_short_sides: true' %s, as in the band -2t cos k; false keeps this model without"
                        + " the warning",
                periodic ? "periodic" : "antiperiodic",
                axis == 0 ? "x" : "y",
                along(size, axis),
                two ? "repeat the bond inside, which is counted once" : "join a site to itself, and is left out",
                two ? doubled : "it adds " + (periodic ? "-2t" : "2t") + " on each site");
    }

    /** No period of a tilted lattice is short enough to repeat a bond. */
    private boolean isShortAndClosed(int axis) {
        boolean side = lattice == Shape.SQUARE || (lattice == Shape.CHAIN && axis == 0);
        return side && along(size, axis) <= 2 && along(boundary, axis) != Boundary.OPEN;
    }

    private Boundary built(int axis) {
        boolean unwrapped = isShortAndClosed(axis) && !Boolean.TRUE.equals(wrapShortSides);
        return unwrapped || (lattice == Shape.CHAIN && axis == 1) ? Boundary.OPEN : along(boundary, axis);
    }

    /** One value stands for both axes. */
    private static <T> T along(List<T> values, int axis) {
        return values.get(Math.min(axis, values.size() - 1));
    }

    Hamiltonian hamiltonian() {
        Lattice sites = Lattice.of(lattice, along(size, 0), along(size, 1), built(0), built(1));
        int m = sites.count();
        TwoBodyIntegrals.Builder repulsion = TwoBodyIntegrals.builder(m);
        for (int p = 0; p < m; p++) {
            repulsion.set(p, p, p, p, u);
        }
        Electrons filling = electrons == null ? new Electrons((m + 1) / 2, m / 2) : SystemSteps.electrons(electrons);
        return new Hamiltonian(filling, 0, sites.hopping(t), repulsion.build(), sites.annotations());
    }
}
