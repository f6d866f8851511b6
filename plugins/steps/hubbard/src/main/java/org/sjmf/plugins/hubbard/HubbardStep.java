package org.sjmf.plugins.hubbard;

import java.util.List;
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
        List<Integer> electrons)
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
        SystemSteps.start(context, hamiltonian());
    }

    Hamiltonian hamiltonian() {
        Lattice sites = Lattice.of(
                lattice, size.get(0), size.get(size.size() - 1), boundary.get(0), boundary.get(boundary.size() - 1));
        int m = sites.count();
        TwoBodyIntegrals.Builder repulsion = TwoBodyIntegrals.builder(m);
        for (int p = 0; p < m; p++) {
            repulsion.set(p, p, p, p, u);
        }
        Electrons filling = electrons == null ? new Electrons((m + 1) / 2, m / 2) : SystemSteps.electrons(electrons);
        return new Hamiltonian(filling, 0, sites.hopping(t), repulsion.build(), sites.annotations());
    }
}
