package org.sjmf.runner.option;

import java.util.ArrayList;
import java.util.List;
import org.sjmf.api.Option;
import org.sjmf.runner.plugin.Catalog;

/**
 * One option in words.
 *
 * @param key dotted, for an option within a record of options
 * @param fallback the default, "required", or nothing
 */
public record OptionHelp(String key, String type, String fallback, String help) {
    /** The options of an extension. */
    public static List<OptionHelp> of(Class<?> extension, Catalog catalog) {
        List<OptionHelp> options = new ArrayList<>();
        add(options, "", List.of(extension), catalog);
        return options;
    }

    private static void add(List<OptionHelp> options, String prefix, List<Class<?>> nesting, Catalog catalog) {
        for (OptionSpec spec : OptionSpec.of(nesting.get(0))) {
            OptionType item = spec.type();
            while (item instanceof OptionType.ListOf list) {
                item = list.item();
            }
            String names = item instanceof OptionType.Extension extension
                    ? ": " + String.join(", ", catalog.names(extension.kind()))
                    : "";
            options.add(new OptionHelp(
                    prefix + spec.key(),
                    (spec.declared().defaultType().isEmpty() ? "" : "true, false or a ")
                            + spec.type().label()
                            + names
                            + limits(spec.declared()),
                    spec.required() ? "required" : spec.declared().defaultValue(),
                    spec.declared().help()
                            + (spec.declared().inline() ? " Its own options stand beside these." : "")
                            + (spec.declared().budget() ? " May change on resuming." : "")));
            if (item instanceof OptionType.Group group && !nesting.contains(group.type())) {
                List<Class<?>> deeper = new ArrayList<>(nesting);
                deeper.add(0, group.type());
                add(options, prefix + spec.key() + ".", deeper, catalog);
            }
        }
    }

    private static String limits(Option declared) {
        return (declared.positive() ? ", above 0" : "")
                + (Double.isFinite(declared.min()) ? ", at least " + SimpleValues.limit(declared.min()) : "")
                + (Double.isFinite(declared.max()) ? ", at most " + SimpleValues.limit(declared.max()) : "");
    }
}
