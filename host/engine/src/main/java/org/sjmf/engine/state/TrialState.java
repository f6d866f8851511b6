package org.sjmf.engine.state;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.CollectiveModes;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.collective.PairModes;
import org.sjmf.engine.composite.Composition;
import org.sjmf.engine.energy.FoldedHamiltonian;
import org.sjmf.engine.energy.ScreenedHamiltonian;
import org.sjmf.engine.jastrow.FoldedFactor;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.jastrow.PairFactors;
import org.sjmf.engine.reference.Projector;

/** The one implementation of {@link Wavefunction}: a Jastrow times a {@link Composition}, in a basis that can turn. */
public final class TrialState implements Wavefunction {
    private final Setting setting;
    private final Composition composition;
    private final Jastrow jastrow;
    private final @Nullable FreeBasis basis;
    private final double startingNoise;
    private final int jastrowFrom;
    private final List<FoldedFactor> quadratic;
    private final PairFactors pairFactors;
    private final Map<Double, FoldedHamiltonian> folded = new ConcurrentHashMap<>();

    /** In a free basis: the setting in the turned orbitals, once it is needed. */
    private @Nullable Setting turned;

    /** What stays the same while the parameters change. */
    private record Setting(
            Hamiltonian hamiltonian, ParitySector sector, Recipe recipe, Map<Double, ScreenedHamiltonian> screened) {
        Setting over(Hamiltonian other) {
            return other.equals(hamiltonian) ? this : new Setting(other, sector, recipe, new ConcurrentHashMap<>());
        }
    }

    /** A state of one reference, on all determinants. */
    public TrialState(Hamiltonian hamiltonian, Reference reference, Jastrow jastrow) {
        this(hamiltonian, Composition.of(hamiltonian, reference), jastrow);
    }

    /** A state on all determinants. */
    public TrialState(Hamiltonian hamiltonian, Composition composition, Jastrow jastrow) {
        this(hamiltonian, ParitySector.whole(hamiltonian.orbitals()), composition, jastrow, Recipe.UNKNOWN);
    }

    public TrialState(
            Hamiltonian hamiltonian, ParitySector sector, Composition composition, Jastrow jastrow, Recipe recipe) {
        this(new Setting(hamiltonian, sector, recipe, new ConcurrentHashMap<>()), composition, jastrow, null, 0);
    }

    private TrialState(
            Setting setting,
            Composition composition,
            Jastrow jastrow,
            @Nullable FreeBasis basis,
            double startingNoise) {
        this.setting = setting;
        this.composition = composition;
        this.jastrow = jastrow;
        this.basis = basis;
        this.startingNoise = startingNoise;
        jastrowFrom = composition.parameterCount();
        quadratic = Stream.concat(
                        Stream.of(new FoldedFactor(jastrow, jastrowFrom, jastrow.parameterCount(), List.of())),
                        composition.folded().stream())
                .toList();
        pairFactors = new PairFactors(2 * setting.hamiltonian().orbitals(), quadratic);
    }

    public Composition composition() {
        return composition;
    }

    public Jastrow jastrow() {
        return jastrow;
    }

    public Recipe recipe() {
        return setting.recipe();
    }

    @Override
    public CollectiveModes collectiveModes() {
        return new PairModes(hamiltonian(), composition.sum().terms(), jastrow, jastrowFrom, parameterCount());
    }

    @Override
    public String label() {
        return (jastrow.kind() == Jastrow.Kind.NONE ? "" : jastrow.label() + "-") + composition.label();
    }

    @Override
    public Hamiltonian hamiltonian() {
        return current().hamiltonian();
    }

    @Override
    public ParitySector sector() {
        return setting.sector();
    }

    @Override
    public int parameterCount() {
        return basisFrom() + basisParameters().length;
    }

    @Override
    public double[] parameters() {
        double[] all = Arrays.copyOf(composition.parameters(), parameterCount());
        System.arraycopy(jastrow.parameters(), 0, all, jastrowFrom, jastrow.parameterCount());
        System.arraycopy(basisParameters(), 0, all, basisFrom(), basisParameters().length);
        return all;
    }

    @Override
    public TrialState withParameters(double[] parameters) {
        if (parameters.length != parameterCount()) {
            throw new IllegalArgumentException(parameters.length + " parameters for a state of " + parameterCount());
        }
        return new TrialState(
                setting,
                composition.withParameters(parameters),
                jastrow.withParameters(Arrays.copyOfRange(parameters, jastrowFrom, basisFrom())),
                basis == null
                        ? null
                        : basis.withParameters(Arrays.copyOfRange(parameters, basisFrom(), parameters.length)),
                0);
    }

    @Override
    public List<ParameterBlock> blocks() {
        Stream<ParameterBlock> own = Stream.concat(
                jastrow.blocks().stream(),
                Stream.of(new ParameterBlock("basis", basisParameters().length, ParameterBlock.ORBITAL)));
        List<ParameterBlock> blocks = Stream.concat(composition.blocks(), own)
                .filter(block -> block.size() > 0)
                .toList();
        if (blocks.stream().mapToInt(ParameterBlock::size).sum() != parameterCount()) {
            throw new CalculationException("the parameter blocks of " + label() + " do not add up to its "
                    + parameterCount() + " parameters: " + blocks);
        }
        return blocks;
    }

    @Override
    public TrialState withFreeBasis() {
        return basis != null
                ? this
                : new TrialState(
                        setting,
                        composition,
                        jastrow,
                        FreeBasis.of(
                                hamiltonian(),
                                sector(),
                                Stream.concat(
                                                composition.projector().group().stream()
                                                        .map(Projector.Operation::permutation),
                                                composition.ties().generators().stream())
                                        .toList()),
                        startingNoise);
    }

    @Override
    public TrialState withFixedBasis() {
        return basis == null ? this : new TrialState(current(), composition, jastrow, null, startingNoise);
    }

    @Override
    public double startingNoise() {
        return startingNoise;
    }

    public TrialState withStartingNoise(double noise) {
        return new TrialState(setting, composition, jastrow, basis, noise);
    }

    @Override
    public TrialState perturbed(RandomGenerator random, double size) {
        return new TrialState(setting, composition.perturbed(random, size), jastrow, basis, 0);
    }

    @Override
    public Bundle arrays() {
        return StoredState.arraysOf(this);
    }

    @Override
    public Walker walker(double epsilon) {
        return new TrialWalker(this, epsilon);
    }

    FoldedHamiltonian folded(double epsilon) {
        ScreenedHamiltonian screened = current()
                .screened()
                .computeIfAbsent(epsilon, key -> new ScreenedHamiltonian(hamiltonian(), sector(), key));
        return folded.computeIfAbsent(epsilon, key -> new FoldedHamiltonian(screened, pairFactors));
    }

    PairFactors pairFactors() {
        return pairFactors;
    }

    /** Writes the gradient by the quadratic factors and the basis, which the reference's walker leaves out. */
    void restOfGradient(Walker walker, double[] gradient) {
        int[] occupied = walker.occupied();
        quadratic.forEach(factor -> factor.gradient(occupied, gradient));
        if (basis != null) {
            basis.gradient(walker, gradient, basisFrom());
        }
    }

    private Setting current() {
        return basis == null ? setting : turned(basis);
    }

    private synchronized Setting turned(FreeBasis free) {
        if (turned == null) {
            turned = setting.over(free.hamiltonian());
        }
        return turned;
    }

    private int basisFrom() {
        return jastrowFrom + jastrow.parameterCount();
    }

    private double[] basisParameters() {
        return basis == null ? new double[0] : basis.parameters();
    }
}
