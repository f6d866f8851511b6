package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.linalg.Vectors;

/**
 * The parameters of local backflow. A <em>hop</em> is a link, a spin and a state: the occupations of the other spin at the
 * link's start and end, which count 1 and 2. Each hop has two numbers, which act wherever an electron could make it: the
 * mixture b, and the logarithm g of a factor. Each is that of the bond's shell, times the bond's share or for g its square, plus the
 * hop's own. The shell's are found from every bond at once, and so from far fewer samples. Immutable.
 *
 * <p>A site's <em>filling</em> is 1 for an up electron plus 2 for a down one.
 */
final class Flows {
    static final int STATES = 4;

    private static final String SHARED = "backflow_shared";
    private static final String OWN = "backflow_own";
    private static final int HOPS_OF_A_BOND = 4 * STATES;

    final Bonds bonds;

    /** The shells' b and g for each spin and state, and then those of the hops. */
    final double[] parameters;

    /** At {@link #at}: b, or 0 if the hop cannot be made. */
    final double[] mixtures;

    /** At {@link #at}, for spin 0: the sum of g over the hops that can be made either way along the link. */
    final double[] logFactors;

    private final int firstOwn;

    Flows(Bonds bonds, double[] parameters) {
        this.bonds = bonds;
        this.parameters = parameters;
        firstOwn = 4 * STATES * bonds.shellCount();
        mixtures = new double[at(2 * bonds.count(), 0, 0, 0)];
        logFactors = new double[mixtures.length];
        for (int k = 0; k < mixtures.length; k++) {
            int link = k / 32;
            int spin = k / 16 % 2;
            int start = k / 4 % 4;
            int end = k % 4;
            if (has(start, spin) && !has(end, spin)) {
                double share = bonds.shares[link / 2];
                int shared = shared(link, spin, start, end);
                int own = own(link, spin, start, end);
                mixtures[k] = share * parameters[shared] + parameters[own];
                double g = share * share * parameters[shared + 1] + parameters[own + 1];
                logFactors[at(link, 0, start, end)] += g;
                logFactors[at(link ^ 1, 0, end, start)] += g;
            }
        }
    }

    static Flows none(Bonds bonds) {
        return new Flows(bonds, new double[2 * (2 * STATES * bonds.shellCount() + HOPS_OF_A_BOND * bonds.count())]);
    }

    static Flows load(Bundle arrays, int orbitals) {
        Bonds bonds = Bonds.load(arrays, orbitals);
        return new Flows(
                bonds,
                DoubleStream.concat(
                                real(arrays, SHARED, bonds.shellCount(), 2, STATES, 2),
                                real(arrays, OWN, bonds.count(), 2, 2, STATES, 2))
                        .toArray());
    }

    private static DoubleStream real(Bundle arrays, String name, int... shape) {
        NdArray array = arrays.finite(name, shape);
        if (Vectors.maxAbs(array.imaginary()) > 0) {
            throw new InputException("the array '" + name + "' must be real");
        }
        return Arrays.stream(array.real());
    }

    Bundle arrays() {
        return bonds.arrays()
                .with(SHARED, Parameters.array(parameters, 0, firstOwn, false, bonds.shellCount(), 2, STATES, 2))
                .with(
                        OWN,
                        Parameters.array(
                                parameters, firstOwn, parameters.length, false, bonds.count(), 2, 2, STATES, 2));
    }

    /** How many of the parameters in these arrays are the shells'. They come first. */
    static int sharedIn(Bundle arrays) {
        return arrays.get(SHARED).size();
    }

    static boolean has(int filling, int spin) {
        return (filling >> spin & 1) == 1;
    }

    /** For the fillings at the link's start and end. */
    static int at(int link, int spin, int start, int end) {
        return 32 * link + 16 * spin + 4 * start + end;
    }

    /** Adds the derivatives of ln phi by a hop that can be made, given that by its b. */
    void addDerivatives(int link, int spin, int start, int end, double byMixture, double[] gradient, int offset) {
        double share = bonds.shares[link / 2];
        int shared = offset + shared(link, spin, start, end);
        int own = offset + own(link, spin, start, end);
        gradient[shared] += share * byMixture;
        gradient[shared + 1] += share * share;
        gradient[own] += byMixture;
        gradient[own + 1] += 1;
    }

    private int shared(int link, int spin, int start, int end) {
        return 2 * (STATES * (2 * bonds.shells[link / 2] + spin) + state(spin, start, end));
    }

    private int own(int link, int spin, int start, int end) {
        return firstOwn + 2 * (STATES * (2 * link + spin) + state(spin, start, end));
    }

    private static int state(int spin, int start, int end) {
        return (has(start, 1 - spin) ? 1 : 0) + (has(end, 1 - spin) ? 2 : 0);
    }
}
