package org.example.plugin;

import java.util.Optional;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.Option;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;

/** The type of reference that a workflow names, with its options. */
@Extension
@Info(
        name = "power",
        summary = "Another reference with its magnitude raised to a power.",
        example = "wavefunction: {type: power, base: pfaffian}")
public record Power(
        @Option(help = "The reference whose signs are kept.", defaultValue = "ghf")
        Ansatz base) implements Ansatz {
    @Override
    public Reference start(Start start) {
        return new PowerReference(base.start(start), 0);
    }

    /** Any state that fits inside the base is its own first power. */
    @Override
    public Optional<Reference> promote(Reference previous, Start start) {
        PowerReference old = previous instanceof PowerReference power ? power : new PowerReference(previous, 0);
        return base.promote(old.base(), start).map(wider -> new PowerReference(wider, old.logAlpha()));
    }

    @Override
    public Reference load(Bundle arrays, int orbitals, Electrons electrons, boolean complex) {
        return new PowerReference(
                base.load(arrays.under("base_"), orbitals, electrons, complex),
                arrays.finite("log_alpha").real()[0]);
    }
}
