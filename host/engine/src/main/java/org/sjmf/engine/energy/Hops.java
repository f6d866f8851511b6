package org.sjmf.engine.energy;

import java.util.Arrays;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.jastrow.JastrowField;
import org.sjmf.engine.table.HopPairs;
import org.sjmf.engine.table.Occupation;
import org.sjmf.engine.table.Ratios;

/**
 * The determinants m that one hop of a {@link HoppingModel} reaches from n, with H psi at each. That takes one ratio for
 * each pair of hops, and no move. Amplitudes are in units of psi(n), with the signs of {@link Walker#ratio}. This is work
 * space, which holds until its thread next asks any walker for its hops.
 */
public final class Hops {
    private final HoppingModel model;
    private final int[] from;
    private final int[] to;
    private final double[] elements;
    private final double[] ratios;
    private final double[] images;
    private final double[] commutators;

    /** H(m, m) - H(n, n). */
    private final double[] rises;

    /** The Jastrow's part of each ratio, and that times the element. */
    private final double[] factors;

    private final double[] weights;

    /** The hops that only one other hop allows, which with it move a single electron: that hop, and their own element. */
    private final int[] chainFrom;

    private final int[] chainTo;
    private final int[] chainHop;
    private final double[] chainElements;
    private final double[] chainRatios;

    private final HopPairs pairs;
    private final double[] change;
    private final double[] inverseChange;

    /** What the hop in hand adds to the level of each orbital. */
    private final double[] shift;

    private int count;
    private double diagonal;
    private double energy;

    Hops(HoppingModel model) {
        this.model = model;
        int most = Arrays.stream(model.neighbours).mapToInt(row -> row.length).sum() / 2 + 1;
        int chains = Arrays.stream(model.neighbours)
                        .mapToInt(row -> row.length * row.length)
                        .sum()
                + 1;
        from = new int[most];
        to = new int[most];
        elements = new double[most];
        ratios = new double[most];
        images = new double[most];
        commutators = new double[most];
        rises = new double[most];
        factors = new double[most];
        weights = new double[most];
        chainFrom = new int[chains];
        chainTo = new int[chains];
        chainHop = new int[chains];
        chainElements = new double[chains];
        chainRatios = new double[chains];
        pairs = new HopPairs(from, to);
        change = new double[model.neighbours.length];
        inverseChange = new double[change.length];
        shift = new double[change.length];
    }

    public int count() {
        return count;
    }

    public int from(int hop) {
        return from[hop];
    }

    public int to(int hop) {
        return to[hop];
    }

    /** H(n, m). */
    public double element(int hop) {
        return elements[hop];
    }

    /** psi(m). */
    public double ratio(int hop) {
        return ratios[hop];
    }

    /** (H psi)(m). */
    public double image(int hop) {
        return images[hop];
    }

    /** H(m, m). */
    public double diagonal(int hop) {
        return diagonal + rises[hop];
    }

    /** ([H, D] psi)(m), where D is the diagonal of H; NaN unless commutators were asked for. */
    public double commutator(int hop) {
        return commutators[hop];
    }

    /** The same at n. */
    public double commutator() {
        double sum = 0;
        for (int x = 0; x < count; x++) {
            sum += elements[x] * ratios[x] * rises[x];
        }
        return sum;
    }

    /** H(n, n) and the hops' terms: the local energy at n. */
    public double energy() {
        return energy;
    }

    /** The Fock elements must be those of the occupation. */
    void find(
            Occupation occupation,
            Ratios reference,
            JastrowField jastrow,
            SingleExcitations.Fock fock,
            double diagonal,
            boolean withCommutators) {
        list(occupation);
        reference.beginPairs(pairs, count);
        reference.singles(from, to, count, ratios);
        this.diagonal = diagonal;
        energy = diagonal;
        for (int x = 0; x < count; x++) {
            factors[x] = jastrow.ratio(from[x], to[x]);
            weights[x] = elements[x] * factors[x];
            ratios[x] *= factors[x];
            energy += elements[x] * ratios[x];
            rises[x] = rise(fock, from[x], to[x]);
            images[x] = 0;
            commutators[x] = withCommutators ? 0 : Double.NaN;
        }
        for (int first = 0, end; first < count; first = end) {
            end = pairs.endOfChunk(first, count);
            double[] found = reference.pairs(pairs, first, end);
            for (int x = first, at = 0; x < end; at += x++) {
                jastrow.changes(from[x], to[x], change, inverseChange);
                addImages(x, found, at);
                if (withCommutators) {
                    addCommutators(x, found, at);
                }
            }
        }
        for (int x = 0; x < count; x++) {
            // The last terms are the hop back to n.
            images[x] = factors[x] * images[x] + diagonal(x) * ratios[x] + elements[x];
            commutators[x] = factors[x] * commutators[x] - elements[x] * rises[x];
        }
        int chains = listChains(occupation);
        reference.singles(chainFrom, chainTo, chains, chainRatios);
        jastrow.scale(chainFrom, chainTo, chains, chainRatios);
        for (int k = 0; k < chains; k++) {
            double term = chainElements[k] * chainRatios[k];
            images[chainHop[k]] += term;
            if (withCommutators) {
                commutators[chainHop[k]] += term * (rise(fock, chainFrom[k], chainTo[k]) - rises[chainHop[k]]);
            }
        }
    }

    private double rise(SingleExcitations.Fock fock, int i, int a) {
        return fock.level(a) - fock.level(i) - model.repulsions[i][a];
    }

    /** Here and for the chains, every candidate is written and only some are counted, which takes no branch. */
    private void list(Occupation occupation) {
        count = 0;
        for (int e = 0; e < occupation.electrons(); e++) {
            int i = occupation.orbitalIn(e);
            int[] targets = model.neighbours[i];
            for (int k = 0; k < targets.length; k++) {
                from[count] = i;
                to[count] = targets[k];
                elements[count] = model.hoppings[i][k];
                count += 1 - occupation.filled(targets[k]);
            }
        }
    }

    /** The pairs of hop x with each earlier one, which count for both. */
    private void addImages(int x, double[] found, int at) {
        double weight = weights[x];
        double sum = 0;
        for (int y = 0; y < x; y++) {
            double ratio = found[at + y] * change[to[y]] * inverseChange[from[y]];
            sum += weights[y] * ratio;
            images[y] += weight * ratio;
        }
        images[x] += sum;
    }

    private void addCommutators(int x, double[] found, int at) {
        double[] gained = model.repulsions[to[x]];
        double[] lost = model.repulsions[from[x]];
        for (int p = 0; p < shift.length; p++) {
            shift[p] = gained[p] - lost[p];
        }
        double weight = weights[x];
        double rise = rises[x];
        double sum = 0;
        for (int y = 0; y < x; y++) {
            double mutual = shift[to[y]] - shift[from[y]];
            double ratio = found[at + y] * change[to[y]] * inverseChange[from[y]];
            sum += weights[y] * ratio * (rises[y] + mutual);
            commutators[y] += weight * ratio * (rise + mutual);
        }
        commutators[x] += sum;
    }

    /** After i to a, that electron may go on, or another may take its place, which exchanges the two. */
    private int listChains(Occupation occupation) {
        int chains = 0;
        for (int x = 0; x < count; x++) {
            int i = from[x];
            int a = to[x];
            int[] onward = model.neighbours[a];
            for (int k = 0; k < onward.length; k++) {
                setChain(chains, x, i, onward[k], model.hoppings[a][k]);
                chains += 1 - occupation.filled(onward[k]);
            }
            int[] behind = model.neighbours[i];
            for (int k = 0; k < behind.length; k++) {
                setChain(chains, x, behind[k], a, -model.hoppings[i][k]);
                chains += occupation.filled(behind[k]);
            }
        }
        return chains;
    }

    private void setChain(int chain, int hop, int i, int a, double element) {
        chainHop[chain] = hop;
        chainFrom[chain] = i;
        chainTo[chain] = a;
        chainElements[chain] = element;
    }
}
