package org.sjmf.runner.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import org.sjmf.api.InputException;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Node;
import org.sjmf.runner.yaml.Problems;
import org.sjmf.runner.yaml.Scalars;
import org.sjmf.runner.yaml.YamlReader;

/** Reads a workflow file and checks every point of it. */
public final class WorkflowReader {
    private static final List<String> KEYS = List.of("name", "seed", "variables", "scan", "steps");
    private static final long MAX_STEPS = 100_000;

    private final Problems problems = new Problems();
    private final Path file;
    private final Binder binder;
    private final Overrides overrides;

    /**
     * What the command line changes.
     *
     * @param variables values as they were typed, by name
     */
    public record Overrides(OptionalLong seed, Map<String, String> variables) {}

    private WorkflowReader(Path file, Catalog catalog, Overrides overrides) {
        this.file = file;
        this.binder = new Binder(catalog, WorkflowFile.folder(file), problems);
        this.overrides = overrides;
    }

    /** The workflow; or an {@link InputException} that lists every problem. */
    public static Workflow read(Path file, Catalog catalog, Overrides overrides, Workers workers) {
        return new WorkflowReader(file, catalog, overrides).read(workers);
    }

    private Workflow read(Workers workers) {
        Node document = YamlReader.document(WorkflowFile.text(file), file.toString(), problems);
        if (!(document instanceof Node.Mapping root)) {
            throw new InputException(
                    document.place() + ": this is not a workflow; it needs 'steps:' with a list under it");
        }
        root.entries().stream()
                .filter(entry -> !KEYS.contains(Names.normal(entry.key())))
                .forEach(entry -> problems.add(entry.place(), Binder.unknownKey(entry.key(), KEYS)));
        Map<String, Node> fixed = new LinkedHashMap<>();
        definitions(root, "variables").forEach(entry -> fixed.put(Names.normal(entry.key()), entry.value()));
        Map<String, Node> set = commandLineValues(root);
        fixed.putAll(set);
        List<Node.Entry> axes = definitions(root, "scan").stream()
                .map(axis -> set.containsKey(Names.normal(axis.key())) ? pinned(axis, set) : axis)
                .map(axis -> listed(axis, new Variables(fixed)))
                .toList();
        List<Map<String, Node>> combinations = Scan.points(axes, problems);
        List<Node> steps = steps(root);
        if ((long) combinations.size() * steps.size() > MAX_STEPS) {
            throw new InputException(
                    root.place() + ": a run may have " + MAX_STEPS + " steps over all its points; split this one");
        }
        String name = name(root, new Variables(fixed));
        List<Workflow.Point> points = new ArrayList<>();
        Set<String> folders = new HashSet<>();
        for (Map<String, Node> scanned : combinations) {
            Map<String, Node> values = new LinkedHashMap<>(fixed);
            Map<String, String> texts = new LinkedHashMap<>();
            scanned.forEach((key, value) -> {
                values.put(Names.normal(key), value);
                texts.put(key, value.text());
            });
            String folder = Scan.folder(texts);
            while (!folders.add(folder)) {
                folder += "_";
            }
            Variables variables = new Variables(values);
            points.add(new Workflow.Point(
                    folder,
                    texts,
                    seed(root, variables),
                    new StepsReader(binder, variables, problems).read(steps, workers)));
        }
        problems.throwIfAny();
        Map<String, Object> source = new LinkedHashMap<>(Map.of("name", name));
        root.get("seed").map(Node::plain).ifPresent(seed -> source.put("seed", seed));
        overrides.seed().ifPresent(seed -> source.put("seed", seed));
        source.put("variables", Node.plain(fixed));
        Map<String, Node> scan = new LinkedHashMap<>();
        axes.forEach(axis -> scan.put(axis.key(), axis.value()));
        source.put("scan", Node.plain(scan));
        source.put("steps", steps.stream().map(Node::plain).toList());
        return new Workflow(file, name, points, source);
    }

    private List<Node.Entry> definitions(Node.Mapping root, String key) {
        Node node = root.get(key).orElse(new Node.Mapping(List.of(), root.place()));
        if (!(node instanceof Node.Mapping mapping)) {
            problems.add(node.place(), key + ": expected {name: value, ...}, found " + Names.quote(node.text()));
            return List.of();
        }
        mapping.entries().stream()
                .filter(entry -> !entry.key().matches("[\\p{L}_][\\p{L}\\p{N}_-]*"))
                .forEach(entry -> problems.add(
                        entry.place(),
                        key + ": " + Names.quote(entry.key()) + " cannot name a variable; start with a letter, put a"
                                + " space after ':', and use a point for decimals"));
        return mapping.entries();
    }

    private Map<String, Node> commandLineValues(Node.Mapping root) {
        Set<String> used = new TreeSet<>();
        if (!overrides.variables().isEmpty()) {
            YamlReader.VARIABLE.matcher(root.text()).results().forEach(match -> used.add(Names.normal(match.group(1))));
            definitions(root, "variables").forEach(entry -> used.add(Names.normal(entry.key())));
            definitions(root, "scan").forEach(entry -> used.add(Names.normal(entry.key())));
        }
        Map<String, Node> values = new LinkedHashMap<>();
        overrides.variables().forEach((name, text) -> {
            String place = "--set " + name;
            if (!used.contains(Names.normal(name))) {
                problems.add(place, file + " has no such variable; " + Names.suggest(name, used));
            }
            boolean structured = text.matches("(?s)\\s*([\\[{].*|null)");
            values.put(
                    Names.normal(name),
                    structured ? YamlReader.value(text, place, problems) : new Node.Scalar(text, place));
        });
        return values;
    }

    /** A scanned variable takes its values from the command line: one, or a list. */
    private static Node.Entry pinned(Node.Entry axis, Map<String, Node> set) {
        return new Node.Entry(axis.key(), set.getOrDefault(Names.normal(axis.key()), axis.value()), axis.place());
    }

    /** A variable may stand for the whole list of values. */
    private static Node.Entry listed(Node.Entry axis, Variables variables) {
        return axis.value() instanceof Node.Scalar
                ? new Node.Entry(axis.key(), variables.fill(axis.value()), axis.place())
                : axis;
    }

    private List<Node> steps(Node.Mapping root) {
        Node node = root.get("steps").orElse(root);
        if (node instanceof Node.Sequence list && !list.items().isEmpty()) {
            return list.items();
        }
        problems.add(node.place(), "a workflow needs 'steps:' with a list under it, each step starting with '- '");
        return List.of();
    }

    private String name(Node.Mapping root, Variables variables) {
        Optional<Node> given = filled(root, "name", variables);
        if (given.isEmpty()) {
            return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
        }
        String name = given.get().text();
        if (!(given.get() instanceof Node.Scalar) || !name.matches("[^./\\\\\\p{Cntrl}][^/\\\\\\p{Cntrl}]{0,99}")) {
            problems.add(
                    given.get().place(),
                    "name: " + Names.quote(name) + " names the run's folder, so use up to 100 characters with no"
                            + " slash and no dot first; --out puts the folder elsewhere");
        }
        return name;
    }

    private long seed(Node.Mapping root, Variables variables) {
        long seed = 0;
        Optional<Node> given = filled(root, "seed", variables);
        if (given.isPresent()) {
            try {
                seed = Scalars.integer(given.get().text());
            } catch (InputException e) {
                problems.add(given.get().place() + ": seed", e);
            }
        }
        return overrides.seed().orElse(seed);
    }

    private Optional<Node> filled(Node.Mapping root, String key, Variables variables) {
        try {
            return root.get(key).map(variables::fill);
        } catch (InputException e) {
            problems.add(e);
            return Optional.empty();
        }
    }
}
