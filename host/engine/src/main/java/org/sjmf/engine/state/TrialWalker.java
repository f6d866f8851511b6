package org.sjmf.engine.state;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.wavefunction.OuterProducts;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.energy.Hops;
import org.sjmf.engine.energy.LocalEnergy;
import org.sjmf.engine.energy.NoisyEnergy;
import org.sjmf.engine.jastrow.JastrowField;
import org.sjmf.engine.table.Occupation;
import org.sjmf.engine.table.PairMoves;
import org.sjmf.engine.table.Ratios;
import org.sjmf.engine.table.TableSum;
import org.sjmf.linalg.kernel.BlockCode;

/** The one implementation of {@link Walker}: it keeps the reference's tables and the Jastrow's field in step. */
final class TrialWalker implements Walker, CoarseEnergy, HoppingWalker, SampledEnergy, SplitGradient {
    private final TrialState state;
    private final double epsilon;
    private final int orbitals;
    private final int electronsUp;
    private final ParitySector sector;
    private final boolean hasParities;
    private final Occupation occupation;
    private final Ratios reference;
    private final JastrowField jastrow;

    /** Made when first needed, as screening the Hamiltonian is work that a mere walk does not need. */
    private @Nullable LocalEnergy energy;

    private @Nullable LocalEnergy coarse;
    private double coarseEpsilon;
    private @Nullable PairMoves pairMoves;

    TrialWalker(TrialState state, double epsilon) {
        this.state = state;
        this.epsilon = epsilon;
        orbitals = state.hamiltonian().orbitals();
        electronsUp = state.hamiltonian().electrons().up();
        sector = state.sector();
        hasParities =
                IntStream.range(0, 2 * orbitals).anyMatch(p -> state.sector().parities(p) != 0);
        occupation =
                new Occupation(2 * orbitals, state.hamiltonian().electrons().total());
        reference = state.composition().ratios(occupation);
        jastrow = new JastrowField(state.pairFactors(), occupation);
    }

    @Override
    public Wavefunction wavefunction() {
        return state;
    }

    @Override
    public boolean reset(int[] occupied) {
        occupation.set(occupied);
        int up = 0;
        for (int p : occupied) {
            up += p < orbitals ? 1 : 0;
        }
        if (up != electronsUp || ParitySector.of(sector, occupied) != sector.target()) {
            return false;
        }
        if (energy != null) {
            energy.reset();
        }
        if (coarse != null) {
            coarse.reset();
        }
        jastrow.reset();
        return reference.reset();
    }

    @Override
    public void copyFrom(Walker other) {
        TrialWalker source = (TrialWalker) other;
        occupation.copyFrom(source.occupation);
        reference.copyFrom(source.reference);
        jastrow.copyFrom(source.jastrow);
        moved();
        if (source.energy != null && source.epsilon == epsilon) {
            energy().copyFrom(source.energy);
        } else if (energy != null) {
            energy.reset();
        }
    }

    @Override
    public int[] occupied() {
        return occupation.sorted();
    }

    @Override
    public int orbitalOf(int electron) {
        return occupation.orbitalIn(electron);
    }

    @Override
    public boolean isOccupied(int spinOrbital) {
        return occupation.filled(spinOrbital) == 1;
    }

    @Override
    public double logAmplitude() {
        return reference.logAmplitude() + jastrow.logValue();
    }

    @Override
    public int sign() {
        return reference.sign();
    }

    @Override
    public double ratio(int i, int a) {
        return sector.parities(i) == sector.parities(a) ? reference.ratio(i, a) * jastrow.ratio(i, a) : 0;
    }

    @Override
    public double ratio(int i, int a, int j, int b) {
        return stays(i, a, j, b) && i != j && a != b ? reference.ratio(i, a, j, b) * jastrow.ratio(i, a, j, b) : 0;
    }

    @Override
    public void ratios(int i, int j, double[] ratios) {
        if (pairMoves == null) {
            pairMoves = new PairMoves(occupation);
        }
        pairMoves.begin(i, j);
        if (i != j) {
            reference.doubles(pairMoves, (a, b) -> stays(i, a, j, b));
        }
        jastrow.scale(i, j, pairMoves, ratios);
        if (hasParities) {
            int firstA = i / orbitals * orbitals;
            int firstB = j / orbitals * orbitals;
            for (int a = 0; a < orbitals; a++) {
                for (int b = 0; b < orbitals; b++) {
                    if (!stays(i, firstA + a, j, firstB + b)) {
                        ratios[a * orbitals + b] = 0;
                    }
                }
            }
        }
    }

    private boolean stays(int i, int a, int j, int b) {
        return (sector.parities(i) ^ sector.parities(a)) == (sector.parities(j) ^ sector.parities(b));
    }

    @Override
    public void move(int i, int a) {
        reference.move(i, a);
        jastrow.move(i, a);
        moved();
    }

    @Override
    public void move(int i, int a, int j, int b) {
        reference.move(i, a, j, b);
        jastrow.move(i, a);
        jastrow.move(j, b);
        moved();
    }

    @Override
    public double localEnergy() {
        return energy().energy();
    }

    @Override
    public double diagonalEnergy() {
        return energy().diagonal();
    }

    @Override
    public boolean hasDearRatios() {
        return reference.hasEstimates();
    }

    @Override
    public NoisyEnergy sampledEnergy(long seed) {
        return energy().sampled(seed);
    }

    @Override
    public boolean knowsEnergy() {
        return energy != null && energy.isKnown();
    }

    @Override
    public double coarseEnergy(double threshold) {
        if (coarse == null || coarseEpsilon != threshold) {
            coarse = new LocalEnergy(state.folded(threshold), occupation, reference, jastrow);
            coarseEpsilon = threshold;
        }
        return coarse.energy();
    }

    @Override
    public Hops hops() {
        return energy().hops(true);
    }

    @Override
    public Hops plainHops() {
        return energy().hops(false);
    }

    @Override
    public boolean hasQuickHops() {
        return reference instanceof TableSum;
    }

    @Override
    public double rate(Rates rates) {
        return energy().rate(rates);
    }

    @Override
    public void jump(double uniform) {
        long code = energy().pick(uniform);
        if (BlockCode.j(code) == BlockCode.b(code)) {
            move(BlockCode.i(code), BlockCode.a(code));
        } else {
            move(BlockCode.i(code), BlockCode.a(code), BlockCode.j(code), BlockCode.b(code));
        }
    }

    @Override
    public void forEachConnection(Connections visitor) {
        energy().forEachConnection(visitor);
    }

    @Override
    public void gradient(double[] gradient) {
        reference.gradient(gradient, 0);
        state.restOfGradient(this, gradient);
    }

    @Override
    public void gradient(double[] gradient, OuterProducts rest) {
        reference.gradient(gradient, 0, rest);
        state.restOfGradient(this, gradient);
    }

    private void moved() {
        if (energy != null) {
            energy.moved();
        }
        if (coarse != null) {
            coarse.moved();
        }
    }

    private LocalEnergy energy() {
        if (energy == null) {
            energy = new LocalEnergy(state.folded(epsilon), occupation, reference, jastrow);
        }
        return energy;
    }
}
