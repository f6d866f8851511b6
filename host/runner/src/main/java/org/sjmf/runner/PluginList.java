package org.sjmf.runner;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sjmf.api.Component;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Step;
import org.sjmf.runner.console.TextTable;
import org.sjmf.runner.option.OptionHelp;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.Installed;
import org.sjmf.runner.yaml.Names;

/** What {@code sjmf plugins} prints. */
record PluginList(Catalog catalog) {
    String overview() {
        StringBuilder text = new StringBuilder();
        byKind().forEach((kind, extensions) -> {
            TextTable table = new TextTable();
            extensions.forEach(one -> table.add(List.of(one.name(), one.info().summary())));
            text.append(title(kind))
                    .append('\n')
                    .append(table.toString().indent(2))
                    .append('\n');
        });
        return text + "'sjmf plugins NAME' shows the options of one.\n";
    }

    String details(String name) {
        List<Installed> found = catalog.all().stream()
                .filter(one -> one.name().equals(Names.normal(name)))
                .toList();
        if (found.isEmpty()) {
            throw new InputException("no extension is called " + Names.quote(name) + "; "
                    + Names.suggest(name, catalog.names(Component.class)));
        }
        return found.stream().map(this::details).collect(Collectors.joining("\n"));
    }

    private String details(Installed extension) {
        StringBuilder text = new StringBuilder(
                extension.name() + " (" + Names.snake(extension.kind().getSimpleName()) + ", from " + extension.plugin()
                        + " " + extension.version() + ")\n" + extension.info().summary() + "\n\n");
        List<OptionHelp> options = OptionHelp.of(extension.type(), catalog);
        text.append(options.isEmpty() ? "It has no options.\n" : "Options\n");
        for (OptionHelp option : options) {
            String fallback = switch (option.fallback()) {
                case "" -> "optional";
                case "required" -> "required";
                default -> "default " + option.fallback();
            };
            text.append(
                    "  " + option.key() + " (" + option.type() + "; " + fallback + ")\n      " + option.help() + "\n");
        }
        String example = extension.info().example();
        return text + (example.isEmpty() ? "" : "\nExample\n  " + example + "\n");
    }

    /** Everything, as the manual's reference page. */
    String markdown() {
        StringBuilder text = new StringBuilder("""
                # Workflow reference

                Every extension and option, made from the plugins' own declarations by
                `./sjmf plugins --markdown > docs/reference.md`. [Workflows](workflows.md) explains the language around them.
                An option with no default may be left out unless it is required.
                """);
        byKind().forEach((kind, extensions) -> {
            text.append("\n## " + title(kind) + "\n");
            for (Installed extension : extensions) {
                text.append("\n### `" + extension.name() + "`\n\n"
                        + escaped(extension.info().summary()) + "\n");
                if (!extension.info().example().isEmpty()) {
                    text.append("\n```yaml\n" + extension.info().example() + "\n```\n");
                }
                List<OptionHelp> options = OptionHelp.of(extension.type(), catalog);
                text.append(
                        options.isEmpty()
                                ? ""
                                : "\n| Option | Type | Default | Meaning |\n| --- | --- | --- | --- |\n");
                options.forEach(option -> text.append("| `" + option.key() + "` | " + option.type() + " | "
                        + escaped(option.fallback()) + " | " + escaped(option.help()) + " |\n"));
            }
        });
        return text.toString();
    }

    private static String escaped(String text) {
        return text.replaceAll("[|<*]", "\\\\$0");
    }

    /** Steps first, since everything else is named within them. */
    private Map<Class<?>, List<Installed>> byKind() {
        Comparator<Class<?>> order = Comparator.<Class<?>, Boolean>comparing(kind -> !kind.equals(Step.class))
                .thenComparing(Class::getSimpleName);
        return catalog.all().stream()
                .collect(Collectors.groupingBy(Installed::kind, () -> new TreeMap<>(order), Collectors.toList()));
    }

    private static String title(Class<?> kind) {
        return kind.getSimpleName() + (kind.getSimpleName().matches(".*[sz]") ? "es" : "s");
    }
}
