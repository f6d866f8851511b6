package org.sjmf.api.system;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;

/**
 * A real, spin-free Hamiltonian in M orthonormal orbitals, with the electrons that occupy them. Immutable.
 *
 * <p>Spin orbital p is orbital p with spin up, and M + p is the same with spin down.
 */
public final class Hamiltonian {
    /** Annotation, M x M: the columns are these orbitals in the imported ones. Absent means the identity. */
    public static final String ROTATION = "rotation";

    /** Annotation, M x 3: the site or atom on which each orbital sits. Absent if that is unknown. */
    public static final String POSITIONS = "positions";

    /** Annotation, k x 3: the translations that map a periodic lattice onto itself. Absent if there are none. */
    public static final String PERIODS = "periods";

    private final Electrons electrons;
    private final double coreEnergy;
    private final double[] oneBody;
    private final TwoBodyIntegrals twoBody;
    private final @Nullable FourfoldIntegrals fourfold;
    private final Bundle annotations;

    /**
     * Creates a Hamiltonian.
     *
     * @param oneBody the symmetric matrix h, row by row
     * @param annotations what else is known of the orbitals, under the names in this class and others
     */
    public Hamiltonian(
            Electrons electrons, double coreEnergy, double[] oneBody, TwoBodyIntegrals twoBody, Bundle annotations) {
        this(electrons, coreEnergy, oneBody, twoBody, null, annotations);
    }

    private Hamiltonian(
            Electrons electrons,
            double coreEnergy,
            double[] oneBody,
            TwoBodyIntegrals twoBody,
            @Nullable FourfoldIntegrals fourfold,
            Bundle annotations) {
        if (oneBody.length != twoBody.orbitals() * twoBody.orbitals()) {
            throw new IllegalArgumentException("the one- and two-body integrals have different numbers of orbitals");
        }
        electrons.requireFit(twoBody.orbitals());
        this.electrons = electrons;
        this.coreEnergy = coreEnergy;
        this.oneBody = oneBody.clone();
        this.twoBody = twoBody;
        this.fourfold = fourfold;
        this.annotations = annotations;
    }

    /** Creates a Hamiltonian whose integrals have only four-fold symmetry. */
    public static Hamiltonian ofFourfold(
            Electrons electrons, double coreEnergy, double[] oneBody, FourfoldIntegrals twoBody, Bundle annotations) {
        return new Hamiltonian(electrons, coreEnergy, oneBody, twoBody.direct(), twoBody, annotations);
    }

    public int orbitals() {
        return twoBody.orbitals();
    }

    public Electrons electrons() {
        return electrons;
    }

    public double coreEnergy() {
        return coreEnergy;
    }

    public double oneBody(int p, int q) {
        return oneBody[p * orbitals() + q];
    }

    /** A copy of h, row by row. */
    public double[] oneBody() {
        return oneBody.clone();
    }

    /** Throws an {@link InputException} if the integrals lack the eight-fold symmetry that this type stands for. */
    public TwoBodyIntegrals twoBody() {
        if (fourfold != null) {
            throw new InputException(FourfoldIntegrals.REFUSAL);
        }
        return twoBody;
    }

    /** The integrals, in place of {@link #twoBody}, if they have only four-fold symmetry. */
    public Optional<FourfoldIntegrals> fourfold() {
        return Optional.ofNullable(fourfold);
    }

    public Bundle annotations() {
        return annotations;
    }
}
