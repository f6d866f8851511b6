package org.sjmf.plugins.backflow;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.RatioTables;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;
import org.sjmf.linalg.Vectors;

/**
 * Local backflow whose parameters are those of the plain state, ties and all, and then the shells' numbers. The noise of an
 * optimisation grows with the parameters, and on a lattice these are ten to fifty times fewer.
 */
final class TiedBackflow implements Reference {
    private static final String PARAMETERS = "backflow_tied";

    private final Reference free;
    private final LinearTies ties;
    private final double[] parameters;
    private final int shared;
    private final int electrons;

    private TiedBackflow(Reference like, LinearTies ties, double[] parameters, int shared, int electrons) {
        this.ties = ties;
        this.parameters = parameters;
        this.shared = shared;
        this.electrons = electrons;
        free = like.withParameters(ties.expand(parameters));
    }

    /**
     * With no backflow yet.
     *
     * @param like gives the bonds and the kind of state
     * @param coefficients gives the entries of c for a plain state, as the first parameters of that
     */
    static TiedBackflow of(Reference like, Reference plain, Function<Reference, double[]> coefficients, int electrons) {
        int own = plain.parameters().length;
        int shared = Flows.sharedIn(like.arrays());
        int size = like.parameters().length;
        UnaryOperator<double[]> map = x -> {
            double[] c = coefficients.apply(plain.withParameters(Arrays.copyOf(x, own)));
            double[] all = Arrays.copyOf(c, size);
            System.arraycopy(x, own, all, c.length, shared);
            return all;
        };
        double[] parameters = Arrays.copyOf(plain.parameters(), own + shared);
        LinearTies ties = LinearTies.of(map, parameters.length);
        double[] expected = map.apply(parameters);
        if (Vectors.maxAbs(Vectors.plus(ties.expand(parameters), -1, expected)) > 1e-10 * Vectors.maxAbs(expected)) {
            throw new InputException("tied backflow needs orbitals that are linear in their parameters, and those of "
                    + plain.label() + " are not; leave out tied");
        }
        return new TiedBackflow(like, ties, parameters, shared, electrons);
    }

    static TiedBackflow load(Reference free, Bundle arrays, int electrons) {
        double[] parameters =
                arrays.finite(PARAMETERS, arrays.get(PARAMETERS).size()).real();
        LinearTies ties = LinearTies.load(arrays, free.parameters().length, parameters.length);
        return new TiedBackflow(free, ties, parameters, Flows.sharedIn(arrays), electrons);
    }

    @Override
    public String label() {
        return free.label();
    }

    @Override
    public double[] parameters() {
        return parameters.clone();
    }

    @Override
    public Reference withParameters(double[] next) {
        return new TiedBackflow(free, ties, next.clone(), shared, electrons);
    }

    @Override
    public List<ParameterBlock> blocks() {
        return List.of(
                new ParameterBlock(
                        "orbitals", parameters.length - shared, ParameterBlock.ORBITAL, OptionalDouble.of(electrons)),
                new ParameterBlock("backflow", shared, MixedOrbitals.SCALE));
    }

    @Override
    public Reference perturbed(RandomGenerator random, double size) {
        int own = parameters.length - shared;
        return withParameters(Parameters.perturbed(parameters, own, own, random, size));
    }

    @Override
    public Bundle arrays() {
        return free.arrays().withAll("", ties.arrays()).with(PARAMETERS, parameters);
    }

    @Override
    public ReferenceWalker walker() {
        ReferenceWalker walker = free.walker();
        return new ReferenceWalker() {
            private double[] byFree = {};

            @Override
            public void reset(int[] occupied) {
                walker.reset(occupied);
            }

            @Override
            public double logAmplitude() {
                return walker.logAmplitude();
            }

            @Override
            public int sign() {
                return walker.sign();
            }

            @Override
            public void ratios(int[] excitations, int count, double[] ratios) {
                walker.ratios(excitations, count, ratios);
            }

            @Override
            public boolean hasEstimates() {
                return walker.hasEstimates();
            }

            @Override
            public void estimates(RatioTables tables) {
                walker.estimates(tables);
            }

            @Override
            public void move(int i, int a, int j, int b) {
                walker.move(i, a, j, b);
            }

            @Override
            public void gradient(double[] gradient, int offset) {
                byFree = byFree.length > 0 ? byFree : new double[ties.fixed().length];
                walker.gradient(byFree, 0);
                Arrays.fill(gradient, offset, offset + parameters.length, 0);
                ties.pullBack(byFree, gradient, offset);
            }
        };
    }
}
