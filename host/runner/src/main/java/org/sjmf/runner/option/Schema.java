package org.sjmf.runner.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sjmf.api.Option;
import org.sjmf.api.step.Step;
import org.sjmf.runner.plugin.Catalog;
import org.sjmf.runner.plugin.Installed;
import org.sjmf.runner.yaml.Scalars;

/** The JSON Schema of a workflow in its usual spelling. It is draft 7, which editors know best. */
public final class Schema {
    private static final Map<String, Object> VARIABLE = reference("variable");
    private static final Map<String, Object> NULL = of("type", "null");

    private final Catalog catalog;
    private final Map<String, Object> definitions = new LinkedHashMap<>();

    private Schema(Catalog catalog) {
        this.catalog = catalog;
    }

    public static Map<String, Object> of(Catalog catalog) {
        return new Schema(catalog).workflow();
    }

    private Map<String, Object> workflow() {
        definitions.put("variable", of("type", "string", "pattern", "\\$\\{[^}]+\\}"));
        // A YAML 1.1 parser takes 1e-4 for text.
        definitions.put("numeral", of("type", "string", "pattern", "^[+-]?[0-9.][0-9._]*([eEdD][+-]?[0-9]+)?$"));
        Map<String, Object> steps = new LinkedHashMap<>();
        for (Installed step : catalog.ofKind(Step.class)) {
            Map<String, Object> id = of(
                    "id",
                    of("type", List.of("string", "integer"), "description", "Names the step's results and folder."));
            List<Object> forms = forms(step.type(), id, List.of());
            forms.add(VARIABLE);
            if (isOptional(step)) {
                forms.add(NULL);
            }
            steps.put(step.name(), of("description", step.info().summary(), "anyOf", forms));
        }
        Map<String, Object> step = anyOf(
                bareNames(Step.class),
                VARIABLE,
                of(
                        "type",
                        "object",
                        "properties",
                        steps,
                        "patternProperties",
                        of("\\$\\{", true),
                        "additionalProperties",
                        false,
                        "minProperties",
                        1,
                        "maxProperties",
                        1));
        Map<String, Object> properties = of(
                "name", of("type", List.of("string", "number"), "description", "Names the run's folder."),
                "seed",
                        of(
                                "description",
                                "Fixes every random number.",
                                "anyOf",
                                List.of(of("type", "integer"), VARIABLE)),
                "variables", of("type", "object", "description", "Values for ${name}."),
                "scan", of("type", "object", "description", "Lists of values for ${name}; every combination runs."),
                "steps", of("type", "array", "minItems", 1, "items", step));
        return of(
                "$schema",
                "http://json-schema.org/draft-07/schema#",
                "title",
                "SJMF workflow",
                "type",
                "object",
                "properties",
                properties,
                "required",
                List.of("steps"),
                "additionalProperties",
                false,
                "definitions",
                definitions);
    }

    /** The mappings that bind to a record: one, or one for each extension that can stand inline in it. */
    private List<Object> forms(Class<?> record, Map<String, Object> outer, List<String> outerRequired) {
        Map<String, Object> properties = new LinkedHashMap<>(outer);
        List<String> required = new ArrayList<>(outerRequired);
        List<OptionSpec> specs = OptionSpec.of(record);
        for (OptionSpec spec : specs) {
            properties.putIfAbsent(spec.key(), property(spec));
            if (spec.required() && !required.contains(spec.key())) {
                required.add(spec.key());
            }
        }
        List<Object> forms = new ArrayList<>(List.of(object(properties, required, false)));
        for (OptionSpec spec : specs) {
            if (spec.declared().inline()
                    && spec.type() instanceof OptionType.Extension inline
                    && !outer.containsKey(spec.key())) {
                Map<String, Object> chosen = new LinkedHashMap<>(properties);
                for (Installed extension : catalog.ofKind(inline.kind())) {
                    if (!OptionSpec.of(extension.type()).isEmpty()) {
                        chosen.put(spec.key(), of("const", extension.name()));
                        forms.addAll(forms(extension.type(), chosen, List.of(spec.key())));
                    }
                }
                chosen.put(spec.key(), VARIABLE);
                forms.add(object(chosen, List.of(spec.key()), true));
            }
        }
        return forms;
    }

    private Map<String, Object> property(OptionSpec spec) {
        Map<String, Object> property = of("description", spec.declared().help());
        String given = spec.declared().defaultValue();
        if (spec.hasDefault()
                && (spec.type() instanceof OptionType.Simple || spec.type() instanceof OptionType.Choice)) {
            Object value = Scalars.isNumber(given) ? Scalars.decimal(given) : given;
            property.put("default", spec.type() == OptionType.Simple.BOOLEAN ? Scalars.bool(given) : value);
        }
        List<Object> forms = new ArrayList<>(List.of(value(spec.type(), spec.declared()), VARIABLE));
        if (spec.type() instanceof OptionType.Extension extension) {
            catalog.find(extension.kind(), spec.declared().defaultType()).ifPresent(usual -> {
                forms.add(of("type", "boolean"));
                forms.addAll(forms(usual.type(), Map.of(), List.of()));
            });
        }
        if (!spec.required()) {
            forms.add(NULL);
        }
        property.put("anyOf", forms);
        return property;
    }

    private Map<String, Object> value(OptionType type, Option limits) {
        if (type instanceof OptionType.Choice choice) {
            return of("enum", choice.words());
        } else if (type instanceof OptionType.ListOf list) {
            Map<String, Object> item = value(list.item(), limits);
            return anyOf(of("type", "array", "items", anyOf(item, VARIABLE)), item);
        } else if (type instanceof OptionType.MapOf map) {
            return of("type", "object", "additionalProperties", anyOf(value(map.value(), limits), VARIABLE));
        } else if (type instanceof OptionType.Group group) {
            String name = group.type().getName().replace('$', '.');
            if (definitions.putIfAbsent(name, true) == null) {
                definitions.put(name, of("anyOf", forms(group.type(), Map.of(), List.of())));
            }
            return reference(name);
        } else if (type instanceof OptionType.Extension extension) {
            if (definitions.putIfAbsent(extension.label(), true) == null) {
                definitions.put(extension.label(), extensions(extension.kind()));
            }
            return reference(extension.label());
        }
        return switch ((OptionType.Simple) type) {
            case BOOLEAN -> of("type", "boolean");
            case INT, LONG -> number("integer", limits);
            case DOUBLE -> number("number", limits);
            case TEXT, PATH -> of("type", List.of("string", "number"));
        };
    }

    private Map<String, Object> extensions(Class<?> kind) {
        List<Object> forms = new ArrayList<>(List.of(bareNames(kind)));
        for (Installed extension : catalog.ofKind(kind)) {
            Map<String, Object> type = of(
                    "const", extension.name(), "description", extension.info().summary());
            forms.addAll(forms(extension.type(), of(Binder.TYPE, type), List.of(Binder.TYPE)));
        }
        forms.add(object(of(Binder.TYPE, VARIABLE), List.of(Binder.TYPE), true));
        return of("anyOf", forms);
    }

    /** The extensions that can be named without options. */
    private Object bareNames(Class<?> kind) {
        List<String> names = catalog.ofKind(kind).stream()
                .filter(Schema::isOptional)
                .map(Installed::name)
                .toList();
        return names.isEmpty() ? false : of("enum", names);
    }

    private static boolean isOptional(Installed extension) {
        return OptionSpec.of(extension.type()).stream().noneMatch(OptionSpec::required);
    }

    private static Map<String, Object> number(String type, Option limits) {
        Map<String, Object> number = of("type", type);
        if (limits.positive()) {
            number.put("exclusiveMinimum", 0);
        }
        if (Double.isFinite(limits.min())) {
            number.put("minimum", SimpleValues.limit(limits.min()));
        }
        if (Double.isFinite(limits.max())) {
            number.put("maximum", SimpleValues.limit(limits.max()));
        }
        return anyOf(number, reference("numeral"));
    }

    private static Map<String, Object> object(Map<String, Object> properties, List<String> required, boolean open) {
        return of("type", "object", "properties", properties, "required", required, "additionalProperties", open);
    }

    private static Map<String, Object> reference(String name) {
        return of("$ref", "#/definitions/" + name);
    }

    private static Map<String, Object> anyOf(Object... forms) {
        return of("anyOf", List.of(forms));
    }

    /** A map that keeps its order, from keys and values in turn. */
    private static Map<String, Object> of(String key, Object value, Object... more) {
        Map<String, Object> map = new LinkedHashMap<>(Map.of(key, value));
        for (int k = 0; k < more.length; k += 2) {
            map.put((String) more[k], more[k + 1]);
        }
        return map;
    }
}
