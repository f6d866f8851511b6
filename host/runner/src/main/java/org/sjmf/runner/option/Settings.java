package org.sjmf.runner.option;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sjmf.api.Component;

/** The options of a bound component, read back with every default filled in. */
public final class Settings {
    /** Stands for an option that was left out and has no default. */
    public static final String UNSET = "not set";

    private Settings() {}

    /** Receives single values under keys such as {@code sampler.samples}. */
    @FunctionalInterface
    public interface Visitor {
        /** The value is a number, a boolean, a text or a {@link Path}. */
        void visit(String key, Object value, boolean budget);
    }

    /** The options as the maps and lists of a workflow that would bind to the same component. */
    public static Map<String, Object> tree(Object record) {
        Map<String, Object> tree = new LinkedHashMap<>();
        for (OptionSpec spec : OptionSpec.of(record.getClass())) {
            Object value = spec.valueIn(record);
            if (value instanceof Component component && spec.declared().inline()) {
                tree.put(spec.key(), component.name());
                tree(component).forEach(tree::putIfAbsent);
            } else if (value != null) {
                tree.put(spec.key(), plain(value));
            }
        }
        return tree;
    }

    public static void forEach(Object record, Visitor visitor) {
        visitOptions("", record, false, visitor);
    }

    /** A value as the maps and lists of a workflow; a component has its {@code type} among them. */
    public static Object plain(Object value) {
        Map<Object, Object> map = new LinkedHashMap<>();
        if (value instanceof Record) {
            if (value instanceof Component component) {
                map.put(Binder.TYPE, component.name());
            }
            map.putAll(tree(value));
            return map;
        } else if (value instanceof Map<?, ?> entries) {
            entries.forEach((key, item) -> map.put(key, plain(item)));
            return map;
        } else if (value instanceof List<?> items) {
            return items.stream().map(Settings::plain).toList();
        } else if (value instanceof Enum<?>) {
            return OptionType.Choice.word(value);
        }
        return value instanceof Path ? value.toString() : value;
    }

    private static void visitOptions(String prefix, Object record, boolean budget, Visitor visitor) {
        for (OptionSpec spec : OptionSpec.of(record.getClass())) {
            Object value = spec.valueIn(record);
            if (value instanceof String text && SimpleValues.namesFile(text, spec.declared())) {
                value = Path.of(text);
            }
            visit(
                    prefix + spec.key(),
                    value == null ? UNSET : value,
                    budget || spec.declared().budget(),
                    visitor);
        }
    }

    private static void visit(String key, Object value, boolean budget, Visitor visitor) {
        if (value instanceof Record) {
            visitor.visit(key, value instanceof Component component ? component.name() : "set", budget);
            visitOptions(key + ".", value, budget, visitor);
        } else if (value instanceof Map<?, ?> entries) {
            visitor.visit(key, "a mapping of " + entries.size(), budget);
            entries.forEach((name, item) -> visit(key + "." + name, item, budget, visitor));
        } else if (value instanceof List<?> items) {
            visitor.visit(key, "a list of " + items.size(), budget);
            for (int k = 0; k < items.size(); k++) {
                visit(key + "[" + k + "]", items.get(k), budget, visitor);
            }
        } else {
            visitor.visit(key, value instanceof Path ? value : plain(value), budget);
        }
    }
}
