package org.sjmf.engine.state;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.engine.energy.FoldedHamiltonian;
import org.sjmf.engine.energy.ScreenedHamiltonian;
import org.sjmf.engine.jastrow.Jastrow;

/** The one implementation of {@link Wavefunction}. */
public final class TrialState implements Wavefunction {
    private final Setting setting;
    private final Reference reference;
    private final Jastrow jastrow;
    private final double startingNoise;
    private final int referenceParameters;
    private final Map<Double, FoldedHamiltonian> folded = new ConcurrentHashMap<>();

    /** What stays the same while the parameters change. */
    private record Setting(
            Hamiltonian hamiltonian,
            ParitySector sector,
            Bundle description,
            Map<Double, ScreenedHamiltonian> screened) {}

    /** A state on all determinants. */
    public TrialState(Hamiltonian hamiltonian, Reference reference, Jastrow jastrow) {
        this(hamiltonian, ParitySector.whole(hamiltonian.orbitals()), reference, jastrow, 0, Bundle.EMPTY);
    }

    /**
     * Creates a state.
     *
     * @param description what {@code wavefunction.npz} holds besides the parameters
     */
    public TrialState(
            Hamiltonian hamiltonian,
            ParitySector sector,
            Reference reference,
            Jastrow jastrow,
            double startingNoise,
            Bundle description) {
        this(
                new Setting(hamiltonian, sector, description, new ConcurrentHashMap<>()),
                reference,
                jastrow,
                startingNoise);
    }

    private TrialState(Setting setting, Reference reference, Jastrow jastrow, double startingNoise) {
        this.setting = setting;
        this.reference = reference;
        this.jastrow = jastrow;
        this.startingNoise = startingNoise;
        referenceParameters = reference.parameters().length;
    }

    public Reference reference() {
        return reference;
    }

    public Jastrow jastrow() {
        return jastrow;
    }

    @Override
    public String label() {
        return (jastrow.kind() == Jastrow.Kind.NONE ? "" : "J-") + reference.label();
    }

    @Override
    public Hamiltonian hamiltonian() {
        return setting.hamiltonian();
    }

    @Override
    public ParitySector sector() {
        return setting.sector();
    }

    @Override
    public int parameterCount() {
        return referenceParameters + jastrow.parameterCount();
    }

    @Override
    public double[] parameters() {
        double[] all = Arrays.copyOf(reference.parameters(), parameterCount());
        System.arraycopy(jastrow.parameters(), 0, all, referenceParameters, jastrow.parameterCount());
        return all;
    }

    @Override
    public TrialState withParameters(double[] parameters) {
        if (parameters.length != parameterCount()) {
            throw new IllegalArgumentException(parameters.length + " parameters for a state of " + parameterCount());
        }
        return new TrialState(
                setting,
                reference.withParameters(Arrays.copyOf(parameters, referenceParameters)),
                jastrow.withParameters(Arrays.copyOfRange(parameters, referenceParameters, parameters.length)),
                0);
    }

    @Override
    public double startingNoise() {
        return startingNoise;
    }

    @Override
    public TrialState perturbed(RandomGenerator random, double size) {
        return new TrialState(setting, reference.perturbed(random, size), jastrow, 0);
    }

    @Override
    public Bundle arrays() {
        int size = 2 * hamiltonian().orbitals();
        Bundle arrays = reference.arrays().withAll("", setting.description());
        return jastrow.kind() == Jastrow.Kind.NONE
                ? arrays
                : arrays.with("jastrow", NdArray.real(jastrow.matrix(), size, size));
    }

    @Override
    public Walker walker(double epsilon) {
        return new TrialWalker(this, epsilon);
    }

    FoldedHamiltonian folded(double epsilon) {
        ScreenedHamiltonian screened = setting.screened()
                .computeIfAbsent(epsilon, key -> new ScreenedHamiltonian(hamiltonian(), sector(), key));
        return folded.computeIfAbsent(epsilon, key -> new FoldedHamiltonian(screened, jastrow));
    }
}
