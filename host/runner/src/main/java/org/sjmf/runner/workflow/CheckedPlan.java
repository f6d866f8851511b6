package org.sjmf.runner.workflow;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Plan;
import org.sjmf.api.system.FourfoldIntegrals;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.runner.yaml.Names;

/** What the steps checked so far will provide. */
final class CheckedPlan implements Plan {
    private final Set<Item> provided = EnumSet.noneOf(Item.class);
    private final Map<String, Boolean> leftWavefunction = new LinkedHashMap<>();
    private final Set<String> wanted = new HashSet<>();
    private final Map<String, Double> notes = new HashMap<>();
    private final Workers workers;
    private @Nullable Size size;
    private @Nullable Hamiltonian hamiltonian;
    private @Nullable Cost cost;

    CheckedPlan(Workers workers) {
        this.workers = workers;
    }

    /** The cost that the step just checked has told, if any. */
    Optional<Cost> takeCost() {
        Optional<Cost> told = Optional.ofNullable(cost);
        cost = null;
        return told;
    }

    /** After a faulty step: assumes that it provides everything, so that later steps are not blamed for its fault. */
    void assumeEverything() {
        provided.addAll(EnumSet.complementOf(EnumSet.of(Item.FOURFOLD_INTEGRALS)));
    }

    /** Notes the steps that have been checked so far. */
    void passed(List<String> ids) {
        ids.forEach(id -> leftWavefunction.putIfAbsent(id, has(Item.WAVEFUNCTION)));
    }

    boolean wants(String id) {
        return wanted.contains(id);
    }

    @Override
    public void requireWavefunctionOf(String id) {
        if (!leftWavefunction.containsKey(id)) {
            throw new InputException("no earlier step has the id " + Names.quote(id) + "; "
                    + Names.suggest(id, List.copyOf(leftWavefunction.keySet())));
        }
        if (!leftWavefunction.getOrDefault(id, false)) {
            throw new InputException(
                    "there is no wavefunction after the step " + Names.quote(id) + "; name an optimize step");
        }
        wanted.add(id);
    }

    @Override
    public boolean has(Item item) {
        return provided.contains(item);
    }

    @Override
    public void require(Item item) {
        if (!has(item)) {
            throw new InputException(
                    switch (item) {
                        case HAMILTONIAN -> "there is no Hamiltonian yet; put an import, pyscf or hubbard step first";
                        case ATOMIC_ORBITALS ->
                            "this needs atomic orbitals; start from a pyscf step, or import a molecule's PySCF export";
                        case MEAN_FIELD ->
                            "there is no mean field in these orbitals; put a mean_field step before this";
                        case WAVEFUNCTION ->
                            "there is no wavefunction in these orbitals; put a wavefunction step before this";
                        case FOURFOLD_INTEGRALS ->
                            "this needs integrals with four-fold symmetry; import an FCIDUMP of them";
                    });
        }
    }

    @Override
    public void provide(Item item) {
        if (item == Item.HAMILTONIAN) {
            provided.clear();
            notes.clear();
            size = null;
            hamiltonian = null;
        }
        // Only the host can make a wavefunction, whichever step asks for it.
        if (item == Item.WAVEFUNCTION && has(Item.FOURFOLD_INTEGRALS)) {
            throw new InputException(FourfoldIntegrals.REFUSAL);
        }
        provided.add(item);
    }

    @Override
    public Optional<Size> size() {
        return Optional.ofNullable(size);
    }

    @Override
    public void size(Size known) {
        size = known;
    }

    @Override
    public void cost(Cost told) {
        cost = told;
    }

    @Override
    public int threads() {
        return workers.threads();
    }

    @Override
    public int ranks() {
        return workers.ranks();
    }

    @Override
    public Optional<Hamiltonian> hamiltonian() {
        return Optional.ofNullable(hamiltonian);
    }

    @Override
    public void hamiltonian(Hamiltonian known) {
        hamiltonian = known;
    }

    @Override
    public OptionalDouble note(String key) {
        Double value = notes.get(key);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public void note(String key, double value) {
        notes.put(key, value);
    }
}
