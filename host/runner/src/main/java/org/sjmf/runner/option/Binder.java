package org.sjmf.runner.option;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Component;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.Installed;
import org.sjmf.runner.plugin.PluginCalls;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Node;
import org.sjmf.runner.yaml.Problems;
import org.sjmf.runner.yaml.Scalars;
import org.sjmf.runner.yaml.YamlReader;

/** Makes components from YAML. Where a value is wrong it adds a problem, yields null, and carries on with the rest. */
public final class Binder {
    static final String TYPE = "type";

    private final Catalog catalog;
    private final Path folder;
    private final Problems problems;

    /** Creates a binder that resolves paths against the given folder. */
    public Binder(Catalog catalog, Path folder, Problems problems) {
        this.catalog = catalog;
        this.folder = folder;
        this.problems = problems;
    }

    /** Throws an {@link InputException} if an extension's options are badly declared. */
    public static void checkDeclarations(Class<?> type) {
        OptionSpec.of(type);
    }

    /** Makes a component from plain Java data, and throws its problems. */
    public static <T extends Component> T create(
            Catalog catalog, Path folder, Class<T> kind, String name, Map<String, ?> options) {
        Problems problems = new Problems();
        Optional<T> made = new Binder(catalog, folder, problems)
                .component(kind, new Node.Scalar(name, "plugins"), Node.of(options, "plugins"));
        problems.throwIfAny();
        return made.orElseThrow();
    }

    /** Makes a component from its name or from a map with its type, as YAML, and throws its problems. */
    public static <T extends Component> T create(Catalog catalog, Path folder, Class<T> kind, String description) {
        Problems problems = new Problems();
        OptionType.Extension type = new OptionType.Extension(kind);
        Object made = new Binder(catalog, folder, problems)
                .extension(
                        type,
                        YamlReader.value(description, "its " + type.label(), problems),
                        List.of(),
                        type.label(),
                        List.of());
        problems.throwIfAny();
        return kind.cast(Objects.requireNonNull(made));
    }

    /** Makes the named component, unless there are problems. */
    public <T extends Component> Optional<T> component(Class<T> kind, Node name, Node options) {
        return find(new OptionType.Extension(kind), name)
                .map(found -> record(found.type(), options, found.name(), name.place(), List.of()))
                .map(kind::cast);
    }

    private Optional<Installed> find(OptionType.Extension type, Node name) {
        Optional<Installed> found = catalog.find(type.kind(), name.text());
        if (found.isEmpty()) {
            problems.add(
                    name.place(),
                    "unknown " + type.label() + " " + Names.quote(name.text()) + "; "
                            + Names.suggest(name.text(), catalog.names(type.kind())));
        }
        return found;
    }

    /** Binds a record. The outer keys are those of the record that this one is inline in. */
    private @Nullable Object record(Class<?> type, Node node, String path, String place, List<String> outerKeys) {
        List<OptionSpec> specs = OptionSpec.of(type);
        List<String> keys = new ArrayList<>(outerKeys);
        specs.forEach(spec -> keys.add(spec.key()));
        if (node instanceof Node.Scalar || node instanceof Node.Sequence) {
            String remedy =
                    keys.isEmpty() ? "it has none" : "write {key: value} with the keys " + String.join(", ", keys);
            problems.add(node.place(), path + ": expected options, found " + Names.quote(node.text()) + "; " + remedy);
            return null;
        }
        Node.Mapping given = node instanceof Node.Mapping mapping ? mapping : new Node.Mapping(List.of(), place);
        List<Node.Entry> others = new ArrayList<>(given.entries());
        others.removeIf(entry -> keys.contains(Names.normal(entry.key())));
        int before = problems.count();
        List<@Nullable Object> arguments = new ArrayList<>();
        for (OptionSpec spec : specs) {
            Optional<Node> value = given.get(spec.key()).or(() -> defaultOf(spec, path, place));
            if (value.isEmpty()) {
                arguments.add(null);
            } else if (spec.declared().inline() && spec.type() instanceof OptionType.Extension extension) {
                arguments.add(extension(extension, value.get(), List.copyOf(others), path, keys));
                others.clear();
            } else {
                arguments.add(value(spec.type(), value.get(), spec.declared(), path + "." + spec.key()));
            }
        }
        others.forEach(entry -> problems.add(entry.place(), path + ": " + unknownKey(entry.key(), keys)));
        return problems.count() > before
                ? null
                : PluginCalls.get(type, () -> construct(type, specs, arguments, place + ": " + path));
    }

    /** The message for a key that is not among the known ones. */
    public static String unknownKey(String key, List<String> known) {
        String remedy = Names.suggest(key, known);
        if (key.matches("\\d.*")) {
            remedy = "a comma ends a value, so use a point for decimals and [ ] around a list";
        } else if (key.contains(":") || key.contains("=")) {
            remedy = "write 'key: value', with a space after the colon";
        }
        return "unknown key " + Names.quote(key) + "; " + remedy;
    }

    private Optional<Node> defaultOf(OptionSpec spec, String path, String place) {
        if (spec.required()) {
            problems.add(
                    place,
                    path + ": add the option '" + spec.key() + "' ("
                            + spec.type().label() + "). " + spec.declared().help());
        }
        return spec.hasDefault()
                ? Optional.of(YamlReader.value(spec.declared().defaultValue(), place, problems))
                        .filter(value -> !(value instanceof Node.Empty))
                : Optional.empty();
    }

    private @Nullable Object construct(
            Class<?> type, List<OptionSpec> specs, List<@Nullable Object> arguments, String place) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    specs.stream().map(spec -> spec.accessor().getReturnType()).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments.toArray());
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof InputException problem) {
                problems.add(place, problem);
                return null;
            }
            throw new IllegalStateException("the constructor of " + type.getName() + " failed", e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a " + type.getName(), e);
        }
    }

    private @Nullable Object value(OptionType type, Node node, Option limits, String path) {
        if (type instanceof OptionType.Extension extension) {
            return limits.defaultType().isEmpty()
                    ? extension(extension, node, List.of(), path, List.of())
                    : switched(extension, node, limits.defaultType(), path);
        } else if (type instanceof OptionType.Group group) {
            return record(group.type(), node, path, node.place(), List.of());
        } else if (type instanceof OptionType.ListOf list) {
            return items(list, node).stream()
                    .map(item -> value(list.item(), item, limits, path))
                    .filter(Objects::nonNull)
                    .toList();
        } else if (type instanceof OptionType.MapOf map && node instanceof Node.Mapping mapping) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (Node.Entry entry : mapping.entries()) {
                values.put(entry.key(), value(map.value(), entry.value(), limits, path + "." + entry.key()));
            }
            return Collections.unmodifiableMap(values);
        }
        try {
            if (type instanceof OptionType.Simple simple && node instanceof Node.Scalar) {
                return SimpleValues.read(simple, node.text(), limits, folder);
            } else if (type instanceof OptionType.Choice choice) {
                return SimpleValues.read(choice, node.text());
            }
            problems.add(node.place(), path + ": expected " + type.label() + ", found " + Names.quote(node.text()));
        } catch (InputException e) {
            problems.add(node.place() + ": " + path, e);
        }
        return null;
    }

    /** Binds an extension that may also be written as true, as false, or as its options alone. */
    private @Nullable Object switched(OptionType.Extension type, Node node, String defaultType, String path) {
        Node name = new Node.Scalar(defaultType, node.place());
        if (node instanceof Node.Mapping mapping && mapping.get(TYPE).isEmpty()) {
            return extension(type, name, mapping.entries(), path, List.of());
        }
        if (node instanceof Node.Scalar && Scalars.isBool(node.text())) {
            return Scalars.bool(node.text()) ? extension(type, name, List.of(), path, List.of()) : null;
        }
        return extension(type, node, List.of(), path, List.of());
    }

    /** One value may stand for a list of one, and so may one row for a list of rows. */
    private static List<Node> items(OptionType.ListOf type, Node node) {
        if (node instanceof Node.Sequence sequence) {
            boolean oneRow = type.item() instanceof OptionType.ListOf
                    && !sequence.items().isEmpty()
                    && sequence.items().stream().allMatch(Node.Scalar.class::isInstance);
            return oneRow ? List.of(node) : sequence.items();
        }
        return List.of(node);
    }

    /** Binds {@code name} or {@code {type: name, ...}}, with any options that stood beside it. */
    private @Nullable Object extension(
            OptionType.Extension type, Node node, List<Node.Entry> beside, String path, List<String> outerKeys) {
        Node name = node;
        List<Node.Entry> options = new ArrayList<>(beside);
        if (node instanceof Node.Mapping mapping) {
            if (mapping.get(TYPE).isEmpty()) {
                problems.add(
                        node.place(), path + ": add 'type', one of " + String.join(", ", catalog.names(type.kind())));
                return null;
            }
            name = mapping.get(TYPE).orElseThrow();
            options.addAll(mapping.without(TYPE).entries());
        }
        return find(type, name)
                .map(found ->
                        record(found.type(), new Node.Mapping(options, node.place()), path, node.place(), outerKeys))
                .orElse(null);
    }
}
