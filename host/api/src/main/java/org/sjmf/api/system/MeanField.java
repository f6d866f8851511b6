package org.sjmf.api.system;

import org.sjmf.api.NdArray;

/** A Hartree-Fock solution in the current orbitals. Immutable. */
public final class MeanField {
    /** How much spin symmetry the solution keeps. */
    public enum Type {
        RHF,
        UHF,
        GHF
    }

    private final Type type;
    private final double energy;
    private final NdArray orbitals;

    public MeanField(Type type, double energy, NdArray orbitals) {
        this.type = type;
        this.energy = energy;
        this.orbitals = orbitals;
    }

    public Type type() {
        return type;
    }

    /** The total energy, core energy included. */
    public double energy() {
        return energy;
    }

    /**
     * The occupied spin orbitals as the orthonormal columns of a 2M x N matrix, whatever the type. For RHF and UHF the
     * up electrons come first, and for RHF the k-th down orbital equals the k-th up orbital.
     */
    public NdArray orbitals() {
        return orbitals;
    }
}
