package org.example.plugin;

import java.util.Arrays;
import java.util.Optional;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.Factor;

/** The factor that a workflow names, with its options. */
@Extension
@Info(
        name = "doublon_holon",
        summary = "Binds doubly occupied sites to empty neighbours.",
        example = "wavefunction: {factors: [{type: doublon_holon, classes: 3}]}")
public record DoublonHolon(
        @Option(help = "Sites with fewer partners than this have a weight.", defaultValue = "2", min = 1, max = 100)
        int classes)
        implements Factor {
    @Override
    public Correlator start(Hamiltonian hamiltonian) {
        double[] bonds = Arrays.stream(hamiltonian.oneBody())
                .map(hopping -> Math.abs(hopping) > 1e-8 ? 1 : 0)
                .toArray();
        return new DoublonHolonCorrelator(hamiltonian.orbitals(), bonds, new double[classes]);
    }

    /** A further class with the weight 0 changes nothing. */
    @Override
    public Optional<Correlator> promote(Correlator previous, Hamiltonian hamiltonian) {
        return previous instanceof DoublonHolonCorrelator old && old.parameters().length <= classes
                ? Optional.of(old.withParameters(Arrays.copyOf(old.parameters(), classes)))
                : Optional.empty();
    }

    @Override
    public Correlator load(Bundle arrays, int orbitals) {
        return new DoublonHolonCorrelator(
                orbitals,
                arrays.finite("bonds", orbitals, orbitals).real(),
                arrays.finite("weights", classes).real());
    }
}
