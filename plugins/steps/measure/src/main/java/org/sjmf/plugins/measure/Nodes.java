package org.sjmf.plugins.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.montecarlo.estimation.DefaultSampler;
import org.sjmf.plugins.measure.SlaterCondon.Element;

/**
 * The determinants z next to a sample n at which psi is zero, or too small ever to be drawn, while H psi need not be.
 * Each is shared among its neighbours in proportion to |H(z, n) psi(n)|, so that samples of psi squared give a sum over
 * them without bias. Here H stands for H - shift, and amplitudes are in units of psi(n). One thread owns it.
 */
final class Nodes {
    /**
     * A node that was picked.
     *
     * @param element H(n, z)
     * @param share the part of z that belongs to n
     * @param chance with which it was picked
     * @param once (H psi)(z)
     */
    record Node(int[] occupied, double element, double share, double chance, double psi, double once) {
        /** Whether H psi vanishes too, as it does at a zero that a symmetry of H enforces. */
        boolean isEmpty() {
            return Math.abs(once) * share <= ROUNDING * Math.abs(element) && Math.abs(psi) <= ROUNDING;
        }
    }

    /** Psi, H psi and the sum of |H(z, x) psi(x)| over the other x, each in units of exp(logScale). */
    private record Image(double logScale, double psi, double once, double inflow) {}

    /** A smaller ratio leads to a node: its square is below one in any number of samples. */
    private static final double SMALL = 1e-5;

    /** Below this amplitude a walker's local energy has too few digits. */
    private static final double LOG_UNSAFE = Math.log(1e-8);

    private static final double ROUNDING = 1e-12;

    /** About so many nodes are picked next to a sample, and so many connections of a node. */
    private static final int MOST_PICKS = 8;

    private static final int MOST_REMEMBERED = 50_000;

    /** A Hamiltonian of up to so many elements costs little in all, since images are remembered. */
    private static final double FEW_ELEMENTS = 2e6;

    private final Supplier<SlaterCondon> hamiltonian;
    private final Walker scout;
    private final double allowance;
    private final double determinants;
    private final Map<BitSet, Image> remembered = new HashMap<>();
    private final List<Element> found = new ArrayList<>();
    private int[] origin = {};
    private double logOrigin;
    private int signOfOrigin;
    private int connections;
    private double allElements;
    private double nodeElements;

    /**
     * For one shift throughout.
     *
     * @param allowance about how many amplitudes to spend on a sample whose neighbours are all nodes
     */
    Nodes(Wavefunction psi, double epsilon, Supplier<SlaterCondon> hamiltonian, double allowance) {
        this.hamiltonian = hamiltonian;
        this.allowance = allowance;
        scout = psi.walker(epsilon);
        determinants = DefaultSampler.determinants(psi.hamiltonian());
    }

    /** Builds the rows of H when a thread first needs them, which for most states is never. */
    static Supplier<SlaterCondon> lazyHamiltonian(Wavefunction psi, double epsilon) {
        Map<Double, SlaterCondon> built = new ConcurrentHashMap<>();
        return () -> built.computeIfAbsent(epsilon, key -> new SlaterCondon(psi.hamiltonian(), psi.sector(), key));
    }

    /** Starts at a new sample, each of whose connections must then be offered. */
    void begin(Walker walker) {
        origin = walker.occupied();
        logOrigin = walker.logAmplitude();
        signOfOrigin = walker.sign();
        found.clear();
        connections = 0;
        allElements = 0;
        nodeElements = 0;
    }

    /** Returns whether the connection leads to a node. */
    boolean offer(int i, int a, int j, int b, double element, double ratio) {
        connections++;
        allElements += Math.abs(element);
        if (Math.abs(ratio) >= SMALL) {
            return false;
        }
        nodeElements += Math.abs(element);
        found.add(Element.signed(origin, i, a, j, b, element));
        return true;
    }

    /** The part of the sum of |H(n, m)| that leads to nodes. */
    double fraction() {
        return found.isEmpty() ? 0 : nodeElements / allElements;
    }

    /** About how many amplitudes it takes to pick nodes here, and to find H^2 psi at them. */
    double cost() {
        return Math.min(found.size(), picks()) * (MOST_PICKS + (1 + MOST_PICKS * fraction()) * price());
    }

    /** Some of the nodes, chosen by the size of their elements. */
    List<Node> pick(double shift, RandomGenerator random) {
        List<Node> picked = new ArrayList<>();
        for (Element element : found) {
            double size = Math.abs(element.value());
            double chance = found.size() <= picks() ? 1 : Math.min(1, picks() * size / nodeElements);
            if (random.nextDouble() < chance) {
                int[] z = element.target(origin);
                Image image = image(z, shift, true);
                double unit = unit(image);
                double share = size / Math.max(size, Math.abs(unit) * image.inflow());
                picked.add(new Node(z, element.value(), share, chance, unit * image.psi(), unit * image.once()));
            }
        }
        return picked;
    }

    /** The node as a term of the moments, with H^2 psi from a few of its connections. */
    Moments.Point point(Node node, double shift, RandomGenerator random) {
        List<Element> row = hamiltonian.get().offDiagonal(node.occupied());
        double total =
                row.stream().mapToDouble(element -> Math.abs(element.value())).sum();
        double twice = (hamiltonian.get().diagonal(node.occupied()) - shift) * node.once();
        double noise = 0;
        for (Element element : row) {
            double chance = row.size() <= MOST_PICKS ? 1 : Math.min(1, MOST_PICKS * Math.abs(element.value()) / total);
            if (random.nextDouble() < chance) {
                Image image = image(element.target(node.occupied()), shift, false);
                double term = element.value() * unit(image) * image.once() / chance;
                twice += term;
                noise += (1 - chance) * term * term;
            }
        }
        return new Moments.Point(node.share() / node.chance(), node.psi(), node.once(), twice, noise);
    }

    private double picks() {
        return Math.min(MOST_PICKS, fraction() * allowance / price());
    }

    private double price() {
        return determinants * connections <= FEW_ELEMENTS ? 1 : Math.max(1, connections);
    }

    private double unit(Image image) {
        return signOfOrigin * Math.exp(image.logScale() - logOrigin);
    }

    private Image image(int[] y, double shift, boolean withInflow) {
        if (scout.reset(y) && scout.logAmplitude() > logOrigin + LOG_UNSAFE) {
            double[] inflow = new double[1];
            if (withInflow) {
                scout.forEachConnection((i, a, j, b, element, ratio) -> inflow[0] += Math.abs(element * ratio));
            }
            return new Image(
                    scout.logAmplitude(), scout.sign(), scout.sign() * (scout.localEnergy() - shift), inflow[0]);
        }
        if (remembered.size() == MOST_REMEMBERED) {
            remembered.clear();
        }
        BitSet key = new BitSet();
        Arrays.stream(y).forEach(key::set);
        return remembered.computeIfAbsent(key, absent -> fromNeighbours(y, shift));
    }

    /** It does not depend on the sample, so remembering it changes no bit of a result. */
    private Image fromNeighbours(int[] y, double shift) {
        List<Element> row = hamiltonian.get().offDiagonal(y);
        int own = row.size();
        double[] logs = new double[own + 1];
        double[] signs = new double[own + 1];
        for (int k = 0; k <= own; k++) {
            boolean nonzero = scout.reset(k == own ? y : row.get(k).target(y));
            logs[k] = nonzero ? scout.logAmplitude() : -Double.MAX_VALUE;
            signs[k] = nonzero ? scout.sign() : 0;
        }
        double scale = Arrays.stream(logs).max().orElseThrow();
        double psi = signs[own] * Math.exp(logs[own] - scale);
        double once = (hamiltonian.get().diagonal(y) - shift) * psi;
        double inflow = 0;
        for (int k = 0; k < own; k++) {
            double term = row.get(k).value() * signs[k] * Math.exp(logs[k] - scale);
            once += term;
            inflow += Math.abs(term);
        }
        return new Image(scale, psi, once, inflow);
    }
}
