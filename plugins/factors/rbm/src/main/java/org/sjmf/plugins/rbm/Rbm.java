package org.sjmf.plugins.rbm;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.Factor;

/** A restricted Boltzmann machine on the occupations (Nomura, Darmawan, Yamaji and Imada, Phys. Rev. B 96, 205152). */
@Extension
@Info(
        name = "rbm",
        summary = "A restricted Boltzmann machine: a product of cosh of linear functions of the occupations.",
        example = "wavefunction: {factors: [{type: rbm, hidden: 32}]}")
public record Rbm(
        @Option(help = "The number of hidden units; by default that of the spin orbitals.", min = 1, max = 10_000)
        @Nullable
        Integer hidden)
        implements Factor {
    @Override
    public Correlator start(Hamiltonian hamiltonian) {
        int orbitals = hamiltonian.orbitals();
        return new RbmCorrelator(2 * orbitals, new double[units(orbitals) * (2 * orbitals + 1)]);
    }

    /** A unit with no weights is a factor 1. */
    @Override
    public Optional<Correlator> promote(Correlator previous, Hamiltonian hamiltonian) {
        Correlator empty = start(hamiltonian);
        int count = empty.parameters().length;
        return previous instanceof RbmCorrelator && previous.parameters().length <= count
                ? Optional.of(empty.withParameters(Arrays.copyOf(previous.parameters(), count)))
                : Optional.empty();
    }

    @Override
    public Correlator load(Bundle arrays, int orbitals) {
        return new RbmCorrelator(
                2 * orbitals,
                arrays.finite(RbmCorrelator.WEIGHTS, units(orbitals), 2 * orbitals + 1)
                        .real());
    }

    private int units(int orbitals) {
        return hidden != null ? hidden : 2 * orbitals;
    }
}
