package org.sjmf.plugins.hubbard;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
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
import org.sjmf.hamiltonian.lattice.LatticeGeometry;

/** H = -(the sum over bonds and spins of t (c+_i c_j + c+_j c_i)) + U sum n_up n_down + V sum n_i n_j. */
@Extension
@Info(
        name = "hubbard",
        summary = "Builds the Hubbard model on a lattice, or on any graph.",
        example = "hubbard: {lattice: tilted, size: 3, u: 4}")
public record HubbardStep(
        @Option(
                help = "The lattice; tilted has the periods (L, L) and (L, -L), and 2 L^2 sites.",
                defaultValue = "chain")
        Shape lattice,

        @Option(
                help = "The unit cells along each side, L or [Lx, Ly]; for a ladder, L or [L, legs].",
                min = 1,
                max = Limits.MAX_ORBITALS)
        @Nullable
        List<Integer> size,

        @Option(help = "The on-site repulsion U.") double u,

        @Option(help = "The hopping t between nearest neighbours.", defaultValue = "1")
        double t,

        @Option(help = "The boundary condition, or one for each period.", defaultValue = "periodic")
        List<Boundary> boundary,

        @Option(help = "[up, down]; half filling if left out.", min = 0) @Nullable
        List<Integer> electrons,

        @Option(
                help =
                        "Count every bond across the edge of a small lattice, though its sites have one already; if left out, it warns instead.")
        @Nullable
        Boolean wrapShortSides,

        @Option(help = "The hopping t' between second neighbours, with the sign convention of t.", defaultValue = "0")
        double tPrime,

        @Option(help = "The hopping along a ladder's rungs; t if left out.") @Nullable
        Double tRung,

        @Option(help = "The repulsion V n_i n_j on each nearest bond.", defaultValue = "0")
        double v,

        @Option(help = "With bonds, in place of a lattice: the number of sites.", min = 1, max = Limits.MAX_ORBITALS)
        @Nullable
        Integer sites,

        @Option(help = "[i, j, t] for each bond of a graph, which adds -t (c+_i c_j + c+_j c_i). Sites count from 0.")
        @Nullable
        List<List<Double>> bonds,

        @Option(help = "[x, y] for each site of a graph, for distances, structure factors and pictures.") @Nullable
        List<List<Double>> positions)
        implements Step {
    /** The kinds of lattice. */
    public enum Shape {
        CHAIN,
        SQUARE,
        TILTED,
        LADDER,
        TRIANGULAR,
        HONEYCOMB,
        KAGOME
    }

    /** What becomes of a bond that crosses the edge. */
    public enum Boundary {
        PERIODIC,
        OPEN,
        ANTIPERIODIC
    }

    public HubbardStep {
        if (!DoubleStream.of(u, t, tPrime, tRung == null ? 0 : tRung, v).allMatch(Double::isFinite)) {
            throw new InputException("'u', 'v' and the hoppings must be finite numbers");
        }
        if (tRung != null && lattice != Shape.LADDER) {
            throw new InputException("'t_rung' needs 'lattice: ladder'");
        }
        if (sites == null && bonds == null && positions == null) {
            Cluster.check(lattice, size, boundary);
        } else if (sites == null || bonds == null) {
            throw new InputException(
                    "a graph needs both 'sites' and 'bonds'; a lattice takes neither, nor 'positions'");
        } else if (size != null
                || lattice != Shape.CHAIN
                || tPrime != 0
                || !boundary.equals(List.of(Boundary.PERIODIC))) {
            throw new InputException(
                    "'bonds' lists every hopping, so leave out 'lattice', 'size', 'boundary' and 't_prime'");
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
        SystemSteps.start(
                context, hamiltonian(), description(), t == 1 && bonds == null ? "t" : "(the unit of t and U)");
    }

    private String description() {
        String shape = size == null
                ? "a graph"
                : lattice + " " + size.stream().map(String::valueOf).collect(Collectors.joining(" x ")) + ", "
                        + boundary.stream().map(Boundary::name).collect(Collectors.joining(" and "));
        return "Hubbard model: " + shape.toLowerCase(Locale.ROOT) + ", U = " + u + (t == 1 ? "" : ", t = " + t)
                + (tPrime == 0 ? "" : ", t' = " + tPrime) + (v == 0 ? "" : ", V = " + v);
    }

    List<String> shortSides() {
        return size == null ? List.of() : new Cluster(this, size).warnings();
    }

    Hamiltonian hamiltonian() {
        if (sites != null && bonds != null) {
            return hamiltonian(sites, Graph.bonds(sites, bonds, t), List.of(), Graph.annotations(sites, positions));
        }
        Cluster cluster = new Cluster(this, Objects.requireNonNull(size));
        return hamiltonian(cluster.sites(), cluster.nearest(), cluster.second(), cluster.annotations());
    }

    private Hamiltonian hamiltonian(int m, List<Bond> nearest, List<Bond> second, Bundle geometry) {
        double[] h = new double[m * m];
        Stream.concat(nearest.stream(), second.stream()).forEach(bond -> {
            h[bond.i() * m + bond.j()] -= bond.hopping();
            h[bond.j() * m + bond.i()] -= bond.hopping();
        });
        Map<List<Integer>, Double> densities = new HashMap<>();
        IntStream.range(0, m).forEach(p -> densities.put(List.of(p, p), u));
        for (Bond bond : nearest) {
            // Across a side of length 1, V n n = V n + 2 V n_up n_down.
            boolean loop = bond.i() == bond.j();
            densities.merge(bond.ends(), loop ? 2 * v : v, Double::sum);
            h[bond.i() * m + bond.i()] += loop ? v : 0;
        }
        TwoBodyIntegrals.Builder repulsion = TwoBodyIntegrals.builder(m);
        densities.forEach((ends, value) -> repulsion.set(ends.get(0), ends.get(0), ends.get(1), ends.get(1), value));
        Set<List<Integer>> seen = new HashSet<>();
        List<int[]> pairs = nearest.stream()
                .filter(bond -> bond.i() != bond.j() && seen.add(bond.ends()))
                .map(bond -> new int[] {bond.i(), bond.j()})
                .toList();
        Electrons filling = electrons == null ? new Electrons((m + 1) / 2, m / 2) : SystemSteps.electrons(electrons);
        return new Hamiltonian(
                filling, 0, h, repulsion.build(), geometry.with(LatticeGeometry.BONDS, LatticeGeometry.ofBonds(pairs)));
    }
}
