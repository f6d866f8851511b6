package org.sjmf.plugins.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sjmf.api.Bundle;
import org.sjmf.platform.files.Npz;
import org.sjmf.plugins.report.Chart.Mark;

/** Draws the arrays of {@code structure_factor} and {@code pair_correlation} on the lattice. */
final class LatticeCharts {
    /** The colours span at least so many error bars, so that noise does not look like a pattern. */
    private static final double LEAST_ERRORS = 6;

    private static final double LEAST_REACH = 1e-6;
    private static final String PAIRS = "pair_correlation";
    private static final Pattern NEEDED =
            Pattern.compile("positions|bond.*|pair_.*|moment.*|density.*|.*spin_correlation.*|.*structure_factor.*");

    private final Bundle arrays;
    private final List<Chart> charts = new ArrayList<>();

    private LatticeCharts(Bundle arrays) {
        this.arrays = arrays;
    }

    static List<Chart> of(Path file) {
        Bundle arrays = Npz.read(file, NEEDED.asMatchPredicate());
        LatticeCharts drawn = new LatticeCharts(arrays);
        if (arrays.has("charge_structure_factor")) {
            drawn.sites();
            drawn.charts.addAll(new MomentumCharts(arrays).all());
        }
        if (arrays.has(PAIRS)) {
            drawn.pairs();
        }
        return drawn.charts;
    }

    /** The error bar of an array; zero where it is unknown. */
    static double[] errors(Bundle arrays, String name) {
        double[] errors = arrays.get(name + "_error").real();
        return IntStream.range(0, arrays.get(name).size())
                .mapToDouble(k -> k < errors.length && Double.isFinite(errors[k]) ? errors[k] : 0)
                .toArray();
    }

    private void sites() {
        int m = arrays.get("density").size();
        Layout layout = new Layout(arrays, "", m);
        List<Mark> bonds = layout.bonds(b -> 0, b -> 0);
        double[] density = arrays.finite("density", m).real();
        double[] densityErrors = errors(arrays, "density");
        List<Mark> densities = IntStream.range(0, m)
                .mapToObj(p -> layout.site(p, density[p], densityErrors[p]))
                .toList();
        charts.add(plane(
                "Density on the lattice",
                "⟨n(i)⟩, with colours about the mean. Holes gather where it is blue. A state that is projected on"
                        + " translations is uniform, and shows its stripes only in the correlations.",
                layout,
                densities,
                bonds,
                densities,
                Arrays.stream(density).average().orElseThrow()));

        int centre = layout.centralSite();
        boolean vector = arrays.has("vector_spin_correlation");
        String name = vector ? "vector_spin_correlation" : "spin_correlation";
        double[] spin = arrays.finite(name, m, m).real();
        double[] spinErrors = errors(arrays, name);
        Optional<int[]> signs = layout.sublattices(centre);
        List<Mark> spins = IntStream.range(0, m)
                .filter(p -> p != centre)
                .mapToObj(p -> layout.site(
                        p, signs.map(sign -> sign[p]).orElse(1) * spin[centre * m + p], spinErrors[centre * m + p]))
                .toList();
        charts.add(plane(
                "Spin correlation on the lattice",
                (vector ? "⟨S(i) · S(j)⟩" : "⟨Sz(i) Sz(j)⟩") + " with the black site"
                        + (signs.isPresent()
                                ? ", negated on the other sublattice. An antiferromagnet is all red, and the colour"
                                        + " changes across a stripe."
                                : "."),
                layout,
                spins,
                Stream.concat(bonds.stream(), Stream.of(layout.site(centre, 0, 0)))
                        .toList(),
                spins,
                0));
    }

    private void pairs() {
        int count = arrays.get("pair_bonds").size() / 2;
        int sites = arrays.has("positions")
                ? arrays.get("positions").size() / 3
                : 1 + (int) Arrays.stream(arrays.get("pair_bonds").real()).max().orElse(0);
        Layout layout = new Layout(arrays, "pair_", sites);
        double[] values = arrays.finite(PAIRS, count, count).real();
        double[] errors = errors(arrays, PAIRS);
        int centre = layout.centralBond();
        List<Mark> all = layout.bonds(b -> values[centre * count + b], b -> errors[centre * count + b]);
        List<Mark> others = IntStream.range(0, count)
                .filter(b -> b != centre)
                .mapToObj(all::get)
                .toList();
        List<Mark> apart = IntStream.range(0, count)
                .filter(b -> !layout.touch(b, centre))
                .mapToObj(all::get)
                .toList();
        Mark own = all.get(centre);
        charts.add(plane(
                "Pair correlation on the lattice",
                "⟨Δ†(b) Δ(c)⟩ of singlet pairs with the black bond. The colours span the bonds that do not touch it."
                        + " With d-wave pairing, bonds at right angles have opposite colours.",
                layout,
                others,
                List.of(new Mark(own.x(), own.y(), own.dx(), own.dy(), 1, 0, own.name())),
                apart.isEmpty() ? others : apart,
                0));
        if (arrays.has("pair_distances")) {
            double[] distances = arrays.get("pair_distances").real();
            // Bonds that share a site count its electrons, and would flatten the rest.
            double length = all.stream()
                    .mapToDouble(bond -> Math.hypot(bond.dx(), bond.dy()))
                    .max()
                    .orElse(0);
            charts.add(new Chart.Curves(
                    "Pair correlation by distance",
                    "The mean over the pairs of bonds whose midpoints are so far apart, beyond one bond's length. For"
                            + " the d wave each is weighted by the cosine of twice the angle between the bonds.",
                    Chart.Style.POINTS,
                    new Chart.Axis("distance"),
                    "correlation",
                    Stream.of("d", "s")
                            .map(wave -> series(wave, distances, length + LEAST_REACH))
                            .toList(),
                    List.of(0.0)));
        }
    }

    private Chart.Series series(String wave, double[] distances, double least) {
        String name = PAIRS + "_" + wave + "_wave";
        double[] values = arrays.finite(name, distances.length).real();
        double[] errors = errors(arrays, name);
        return new Chart.Series(
                wave + " wave",
                IntStream.range(0, distances.length)
                        .filter(k -> distances[k] > least)
                        .mapToObj(k -> new Chart.Point(distances[k], values[k], errors[k]))
                        .toList());
    }

    private static Chart plane(
            String title,
            String caption,
            Layout layout,
            List<Mark> marks,
            List<Mark> plain,
            List<Mark> spanned,
            double middle) {
        double noise = spanned.stream().mapToDouble(Mark::error).average().orElse(0);
        double reach = spanned.stream()
                .mapToDouble(mark -> Math.abs(mark.value() - middle))
                .reduce(Math.max(LEAST_REACH, LEAST_ERRORS * noise), Math::max);
        return new Chart.Plane(title, caption, layout.axisNames(), marks, plain, middle - reach, middle + reach, true);
    }
}
