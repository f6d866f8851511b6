package org.sjmf.plugins.wavefunction;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.InputException;
import org.sjmf.api.NdArray;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.reference.Projector;
import org.sjmf.engine.reference.SpinProjection;
import org.sjmf.engine.state.ParitySector;
import org.sjmf.hamiltonian.symmetry.SignedPermutation;
import org.sjmf.platform.files.Npz;

/** The layout of {@code wavefunction.npz}. Everything but the reference's own arrays is optional. */
record StoredState(Path file, Bundle arrays) {
    static final String FILE = "wavefunction.npz";
    private static final long FORMAT = 1;

    static StoredState read(Path file) {
        StoredState stored = new StoredState(file, Npz.read(file));
        if (stored.arrays.has("format") && stored.named(() -> stored.arrays.real("format")) > FORMAT) {
            throw new InputException(file + " was written by a later version of SJMF; upgrade to load it");
        }
        return stored;
    }

    /** What a file holds besides the parameters. */
    static Bundle describe(
            String type, Jastrow.Kind kind, Hamiltonian hamiltonian, Projector projector, ParitySector sector) {
        int m = hamiltonian.orbitals();
        Electrons electrons = hamiltonian.electrons();
        Bundle all = Bundle.EMPTY
                .with("format", FORMAT)
                .with("type", type)
                .with("jastrow_charge", kind == Jastrow.Kind.CHARGE ? 1L : 0L)
                .with("electrons", new long[] {electrons.up(), electrons.down()})
                .with("fingerprint", Fingerprint.of(hamiltonian))
                .with(
                        "parities",
                        IntStream.range(0, m).mapToLong(sector::parities).toArray())
                .with("sector", sector.target());
        SpinProjection spin = projector.spin();
        if (spin != null) {
            all = all.with("total_spin", spin.spin()).with("spin_grid", new long[] {spin.betas(), spin.gammas()});
        }
        if (projector.spinFlip() != 0) {
            all = all.with("spin_flip", (long) projector.spinFlip());
        }
        if (!projector.group().isEmpty()) {
            long[] rows = projector.group().stream()
                    .flatMapToInt(g -> IntStream.concat(
                            IntStream.concat(
                                    IntStream.range(0, m).map(g.permutation()::image),
                                    IntStream.range(0, m).map(g.permutation()::sign)),
                            IntStream.of(g.character())))
                    .asLongStream()
                    .toArray();
            all = all.with("symmetry", NdArray.integer(rows, projector.group().size(), 2 * m + 1));
        }
        return all;
    }

    /** Throws an {@link InputException} unless the arrays fit the system. */
    void check(@Nullable Ansatz type, int orbitals, Electrons electrons) {
        if (type != null && !hasOtherTypeThan(type)) {
            reference(type, orbitals, electrons, false);
        } else {
            type(orbitals, electrons);
        }
        jastrow(orbitals);
        projector(orbitals);
    }

    /** The type that the file names, or else the most general one that its shapes allow. */
    String type(int orbitals, Electrons electrons) {
        return named(() -> {
            if (arrays.has("type")) {
                return arrays.text("type");
            }
            int[] shape =
                    arrays.get(arrays.has("pairing") ? "pairing" : "orbitals").shape();
            if (shape.length != 2 || (shape[0] != orbitals && shape[0] != 2 * orbitals)) {
                throw new InputException("its array has the shape " + Arrays.toString(shape)
                        + ", which fits no type in " + orbitals + " orbitals");
            }
            if (arrays.has("pairing")) {
                return shape[0] == orbitals ? "ubcs" : "pfaffian";
            }
            return shape[0] > orbitals ? "ghf" : shape[1] == electrons.total() ? "uhf" : "rhf";
        });
    }

    boolean hasOtherTypeThan(@Nullable Ansatz asked) {
        return asked != null
                && arrays.has("type")
                && !named(() -> arrays.text("type")).equals(asked.name());
    }

    boolean isComplex() {
        return arrays.names().stream().anyMatch(name -> arrays.get(name).type() == NdArray.Type.COMPLEX);
    }

    Reference reference(Ansatz ansatz, int orbitals, Electrons electrons, boolean complex) {
        return named(() -> ansatz.load(arrays, orbitals, electrons, complex));
    }

    /** The Jastrow in its own kind, tied by no symmetry. */
    Jastrow jastrow(int orbitals) {
        if (!arrays.has("jastrow")) {
            return Jastrow.unit(Jastrow.Kind.NONE, orbitals, List.of());
        }
        return named(() -> {
            NdArray array = arrays.finite("jastrow", 2 * orbitals, 2 * orbitals);
            Jastrow full = Jastrow.unit(Jastrow.Kind.FULL, orbitals, List.of()).fitted(array.real());
            if (!full.holds(array.real()) || Arrays.stream(array.imaginary()).anyMatch(x -> x != 0)) {
                throw new InputException("the array 'jastrow' must be real and symmetric");
            }
            Jastrow charge =
                    Jastrow.unit(Jastrow.Kind.CHARGE, orbitals, List.of()).fitted(array.real());
            boolean isCharge = arrays.has("jastrow_charge") && arrays.integer("jastrow_charge") == 1;
            return isCharge && charge.holds(array.real()) ? charge : full;
        });
    }

    Projector projector(int m) {
        return named(() -> {
            SpinProjection spin = null;
            if (arrays.has("total_spin")) {
                long[] grid =
                        arrays.has("spin_grid") ? arrays.finite("spin_grid", 2).integers() : new long[2];
                spin = new SpinProjection(arrays.real("total_spin"), (int) grid[0], (int) grid[1]);
            }
            List<Projector.Operation> group = new ArrayList<>();
            int count = arrays.has("symmetry") ? arrays.get("symmetry").size() / (2 * m + 1) : 0;
            long[] rows =
                    count > 0 ? arrays.finite("symmetry", count, 2 * m + 1).integers() : new long[0];
            for (int g = 0; g < count; g++) {
                int[] row = Arrays.stream(rows, g * (2 * m + 1), (g + 1) * (2 * m + 1))
                        .mapToInt(x -> (int) x)
                        .toArray();
                group.add(new Projector.Operation(
                        SignedPermutation.of(Arrays.copyOf(row, m), Arrays.copyOfRange(row, m, 2 * m)), row[2 * m]));
            }
            return new Projector(spin, group, arrays.has("spin_flip") ? Long.signum(arrays.integer("spin_flip")) : 0);
        });
    }

    /** The stored sector, if it is one of these parities or is the whole space. */
    Optional<ParitySector> sector(ParitySector conserved, int orbitals) {
        if (!arrays.has("parities")) {
            return Optional.empty();
        }
        return named(() -> {
            long[] parities = arrays.get("parities").integers();
            if (Arrays.equals(
                    parities,
                    IntStream.range(0, orbitals).mapToLong(conserved::parities).toArray())) {
                return Optional.of(conserved.withTarget(arrays.integer("sector")));
            }
            return Arrays.equals(parities, new long[orbitals])
                    ? Optional.of(ParitySector.whole(orbitals))
                    : Optional.empty();
        });
    }

    /** Whether the file was made for this Hamiltonian, as far as it says. */
    boolean isFor(Hamiltonian hamiltonian) {
        long[] electrons = {
            hamiltonian.electrons().up(), hamiltonian.electrons().down()
        };
        return named(() -> (!arrays.has("electrons")
                        || Arrays.equals(arrays.get("electrons").integers(), electrons))
                && (!arrays.has("fingerprint")
                        || Fingerprint.matches(arrays.finite("fingerprint", 2).real(), Fingerprint.of(hamiltonian))));
    }

    private <T> T named(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }
}
