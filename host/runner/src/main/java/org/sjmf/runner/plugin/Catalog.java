package org.sjmf.runner.plugin;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sjmf.runner.yaml.Names;

/** The extensions that workflows can name. */
public record Catalog(List<Installed> all) {
    public Catalog {
        all = all.stream().sorted(Comparator.comparing(Installed::name)).toList();
    }

    public List<Installed> ofKind(Class<?> kind) {
        return all.stream().filter(one -> kind.isAssignableFrom(one.type())).toList();
    }

    public List<String> names(Class<?> kind) {
        return ofKind(kind).stream().map(Installed::name).distinct().toList();
    }

    public Optional<Installed> find(Class<?> kind, String name) {
        return ofKind(kind).stream()
                .filter(one -> one.name().equals(Names.normal(name)))
                .findFirst();
    }
}
