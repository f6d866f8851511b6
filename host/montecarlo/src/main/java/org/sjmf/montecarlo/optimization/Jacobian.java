package org.sjmf.montecarlo.optimization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.state.CoarseEnergy;
import org.sjmf.linalg.Vectors;

/**
 * One iteration's samples, with their derivatives. Each rank keeps its own.
 *
 * <p>With normalised weights w and O = d ln psi / d parameter, the batch is the matrix X[n, k] = sqrt(w[n]) (O[n, k] -
 * mean O[k]), so that the metric is S = X'X. A <em>sample vector</em> has one entry for each of this rank's samples.
 * Methods that return a result are collective.
 *
 * <p>With a random sampler each parameter is counted in units of its block's scale, so that a shift of the metric damps
 * it accordingly. {@link #inParameters} turns a direction back.
 */
public final class Jacobian {
    private record Sample(
            SampleRow row, int[] occupied, double weight, double energy, double diagonal, boolean noisy) {}

    /** Residuals are cut off at so many times their mean size: one sample near a node would else steer the step. */
    private static final double CLIP = 10;

    /** The share of the mean stiffness that each sample has besides: in a poor state H[n, n] may lie below the energy. */
    private static final double LEAST_STIFFNESS = 0.1;

    /** The largest change of a parameter in the finite difference of the local energy. */
    private static final double DIFFERENCE = 1e-6;

    /** With noise in the energies the difference is instead over this change of the state, which stands out from it. */
    private static final double NOISY_DIFFERENCE = 1e-2;

    /** So many rows stay in the second-level cache while the directions pass. */
    private static final int CACHED_ROWS = 4;

    private final Team team;
    private double[] scales = {};
    private final Sparsity groups;
    private final List<ProductBlock> products;
    private List<ParameterBlock> blocks = List.of();
    private final List<List<SampleRow>> pools = new ArrayList<>();
    private final double[][] scratch;
    private List<Sample> samples = List.of();
    private double[] roots = {};
    private double[] stiffness = {};
    private double scale;
    private double energy;

    public Jacobian(Wavefunction psi, Team team) {
        this(psi, team, false);
    }

    /** With {@code keepsProducts}, outer products stay as they are where that is cheaper, and only {@link Metric#of} serves. */
    public Jacobian(Wavefunction psi, Team team, boolean keepsProducts) {
        this.team = team;
        ProductSurvey survey = new ProductSurvey();
        Sparsity rest = Sparsity.of(psi, keepsProducts ? survey::gradient : Walker::gradient);
        products = survey.cheapBlocks(team);
        groups = products.isEmpty() && survey.foundAny() ? Sparsity.of(psi, Walker::gradient) : rest;
        scratch = new double[team.threads()][groups.parameters()];
        for (int thread = 0; thread < team.threads(); thread++) {
            pools.add(new ArrayList<>());
        }
    }

    /** Replaces the samples by the iteration's. */
    public void draw(Iteration iteration) {
        if (!blocks.equals(iteration.blocks())) {
            blocks = iteration.blocks();
            scales = blocks.stream()
                    .flatMapToDouble(block -> DoubleStream.generate(() -> iteration.exact() ? 1 : block.scale())
                            .limit(block.size()))
                    .toArray();
        }
        List<List<Sample>> drawn = new ArrayList<>();
        pools.forEach(pool -> drawn.add(new ArrayList<>()));
        iteration.sample(
                (thread, walker, weight) -> keep(thread, walker, weight, iteration.energy(walker), drawn.get(thread)));
        samples = drawn.stream().flatMap(List::stream).toList();
        double[] sums = new double[2];
        for (Sample sample : samples) {
            sums[0] += sample.weight();
            sums[1] += sample.weight() * sample.energy();
        }
        team.sum(sums);
        energy = sums[1] / sums[0];
        scale = 1 / Math.sqrt(sums[0]);
        roots = samples.stream()
                .mapToDouble(sample -> scale * Math.sqrt(sample.weight()))
                .toArray();
        stiffness = DoubleStream.generate(() -> 1).limit(roots.length).toArray();
    }

    /**
     * Multiplies each sample's weight by its stiffness D = H[n, n] - energy, over the mean of that, and divides its residual
     * by it. The gradient stays, and the metric becomes X'DX, which is H - energy as Davidson's diagonal gives it. So rare
     * determinants of high energy, such as a core hole or a doublon at large U, no longer overshoot.
     */
    public void stiffen() {
        double[] heights = samples.stream()
                .mapToDouble(sample -> Math.max(0, sample.diagonal() - energy))
                .toArray();
        double[] weighted = new double[roots.length];
        Arrays.setAll(weighted, n -> roots[n] * heights[n]);
        double mean = mean(weighted);
        if (mean > 0) {
            forEachSample(n -> {
                stiffness[n] = (heights[n] / mean + LEAST_STIFFNESS) / (1 + LEAST_STIFFNESS);
                roots[n] *= Math.sqrt(stiffness[n]);
                samples.get(n).row().scale((float) Math.sqrt(stiffness[n]));
            });
        }
    }

    private void keep(int thread, Walker walker, double weight, double localEnergy, List<Sample> drawn) {
        List<SampleRow> pool = pools.get(thread);
        if (pool.size() == drawn.size()) {
            pool.add(new SampleRow(groups, products));
        }
        SampleRow row = pool.get(drawn.size());
        // Near a node O diverges, but its product with the root of the weight fits in a float.
        row.set(walker, Math.sqrt(weight), scales, scratch[thread]);
        boolean noisy = walker instanceof CoarseEnergy own && !own.knowsEnergy();
        drawn.add(new Sample(row, walker.occupied(), weight, localEnergy, walker.diagonalEnergy(), noisy));
    }

    /** The change of the parameters that a direction stands for. */
    public double[] inParameters(double[] direction) {
        double[] change = new double[direction.length];
        Arrays.setAll(change, k -> scales[k] * direction[k]);
        return change;
    }

    /** The length of a sample vector. */
    public int size() {
        return roots.length;
    }

    public int parameters() {
        return groups.parameters();
    }

    public double energy() {
        return energy;
    }

    /** The sample vector e = sqrt(w) (local energy - energy). The energy's gradient is 2 X'e. */
    public double[] residuals() {
        double[] residuals = new double[roots.length];
        Arrays.setAll(residuals, n -> roots[n] * (samples.get(n).energy() - energy) / stiffness[n]);
        return residuals;
    }

    /** The {@link #residuals}, with the outliers of a random sampler cut back. */
    public double[] clippedResiduals(Iteration iteration) {
        return clipped(iteration, residuals(), CLIP);
    }

    /** A sample vector of a random sampler, with its entries cut back to so many times their mean size. */
    public double[] clipped(Iteration iteration, double[] sampleVector, double sizes) {
        if (iteration.exact()) {
            return sampleVector;
        }
        double[] sums = {Arrays.stream(sampleVector).map(Math::abs).sum(), sampleVector.length};
        team.sum(sums);
        double limit = sizes * sums[0] / sums[1];
        return centred(Arrays.stream(sampleVector)
                .map(entry -> Math.max(-limit, Math.min(limit, entry)))
                .toArray());
    }

    /** The sample vector X v: how a change v of the parameters changes the normalised state. */
    public double[] times(double[] direction) {
        float[] rounded = Vectors.toFloat(direction);
        double[] product = new double[roots.length];
        forEachSample(n -> product[n] = scale * samples.get(n).row().dot(rounded));
        return centred(product);
    }

    /** As {@link #times(double[])} for each. It reads the rows once, and skips the runs in which a direction is zero. */
    public List<double[]> times(List<double[]> directions) {
        if (hasProducts()) {
            return directions.stream().map(this::times).toList();
        }
        double[] ones =
                DoubleStream.generate(() -> 1).limit(groups.parameters()).toArray();
        List<JacobianRow> sparse = new ArrayList<>();
        for (double[] direction : directions) {
            JacobianRow row = new JacobianRow(groups);
            row.set(1, ones, direction);
            sparse.add(row);
        }
        double[][] changes = new double[sparse.size()][roots.length];
        team.parallel(thread -> {
            for (int from = first(thread); from < first(thread + 1); from += CACHED_ROWS) {
                for (int k = 0; k < changes.length; k++) {
                    for (int n = from; n < Math.min(from + CACHED_ROWS, first(thread + 1)); n++) {
                        changes[k][n] = scale * samples.get(n).row().entries.dot(sparse.get(k));
                    }
                }
            }
        });
        return Arrays.stream(changes).map(this::centred).toList();
    }

    /** The sample vector of each row's squared length, before its mean is taken off, and without any products. */
    public double[] squaredLengths() {
        double[] squares = new double[roots.length];
        forEachSample(
                n -> squares[n] = scale * scale * samples.get(n).row().entries.squaredLength());
        return squares;
    }

    /** X'y, for a sample vector y. */
    public double[] transposeTimes(double[] sampleVector) {
        return combine(centred(sampleVector));
    }

    /** The scalar product of two sample vectors. */
    public double dot(double[] x, double[] y) {
        double[] sum = {Vectors.dot(x, y)};
        team.sum(sum);
        return sum[0];
    }

    /** The overlap of a sample vector with psi itself. */
    public double mean(double[] sampleVector) {
        return dot(roots, sampleVector);
    }

    /**
     * The sample vector of (H - energy) acting on the change of state X v. It takes the derivative of the local energy
     * along v from a second evaluation of every sample.
     *
     * @param change {@code times(direction)}
     */
    public double[] hamiltonianTimes(Iteration iteration, double[] direction, double[] change) {
        double[] noisy = {samples.stream().filter(Sample::noisy).count()};
        team.sum(noisy);
        double step = noisy[0] > 0
                ? NOISY_DIFFERENCE / Math.max(Math.sqrt(dot(change, change)), Double.MIN_NORMAL)
                : DIFFERENCE / Math.max(Vectors.maxAbs(direction), Double.MIN_NORMAL);
        Wavefunction psi = iteration.wavefunction();
        Wavefunction shifted = psi.withParameters(Vectors.plus(psi.parameters(), step, inParameters(direction)));
        iteration.approach(shifted);
        double[] product = new double[roots.length];
        team.parallel(thread -> {
            Walker walker = shifted.walker(iteration.epsilon());
            for (int n = first(thread); n < first(thread + 1); n++) {
                Sample sample = samples.get(n);
                double slope =
                        walker.reset(sample.occupied()) ? (iteration.energy(walker) - sample.energy()) / step : 0;
                product[n] = ((sample.energy() - energy) * change[n] + roots[n] * slope) / stiffness[n];
            }
        });
        return product;
    }

    /** The memory that this rank needs for its share of so many samples. */
    double bytes(long allSamples) {
        double row = Float.BYTES * (1.1 * groups.density() * groups.parameters() + groups.count());
        return (row + 200 + products.stream().mapToDouble(ProductBlock::bytes).sum()) * allSamples / team.ranks();
    }

    double bytesOfProductGrams(long allSamples) {
        return products.stream()
                .mapToDouble(block -> block.bytesOfGrams(allSamples))
                .sum();
    }

    /** How many parameters are in outer products. */
    int products() {
        return products.stream().mapToInt(ProductBlock::size).sum();
    }

    public Team team() {
        return team;
    }

    Sparsity groups() {
        return groups;
    }

    /** The rows R without any products, where X = (1 - u u') scale R and u is {@link #roots}. */
    List<JacobianRow> rows() {
        return samples.stream().map(sample -> sample.row().entries).toList();
    }

    public boolean hasProducts() {
        return !products.isEmpty();
    }

    /** Adds what the products give to R R'. */
    void addGramOfProducts(float[][] lower) {
        IntStream.range(0, products.size())
                .forEach(k -> products.get(k)
                        .addGram(
                                samples.stream()
                                        .map(sample -> sample.row().products.get(k))
                                        .toList(),
                                lower));
    }

    double scale() {
        return scale;
    }

    /** The unit sample vector sqrt(w). */
    double[] roots() {
        return roots;
    }

    /** The sum of the rows scale R, with these coefficients. */
    double[] combine(double[] coefficients) {
        return combine(n -> coefficients[n]);
    }

    /** X'X v, with one pass over the rows and one sum over the ranks. {@code mean} is {@code combine(roots())}. */
    double[] metricTimes(double[] direction, double[] mean) {
        float[] rounded = Vectors.toFloat(direction);
        double offset = Vectors.dot(mean, direction);
        return combine(n -> scale * samples.get(n).row().dot(rounded) - offset * roots[n]);
    }

    private double[] combine(IntToDoubleFunction coefficient) {
        float[][] partial = new float[team.threads()][groups.parameters()];
        team.parallel(thread -> {
            for (int n = first(thread); n < first(thread + 1); n++) {
                samples.get(n).row().addTo(partial[thread], (float) (scale * coefficient.applyAsDouble(n)));
            }
        });
        double[] sum = new double[groups.parameters()];
        for (float[] part : partial) {
            for (int k = 0; k < sum.length; k++) {
                sum[k] += part[k];
            }
        }
        team.sum(sum);
        return sum;
    }

    private double[] centred(double[] sampleVector) {
        return Vectors.plus(sampleVector, -mean(sampleVector), roots);
    }

    private void forEachSample(IntConsumer task) {
        team.parallel(thread -> {
            for (int n = first(thread); n < first(thread + 1); n++) {
                task.accept(n);
            }
        });
    }

    private int first(int thread) {
        return (int) ((long) roots.length * thread / team.threads());
    }
}
