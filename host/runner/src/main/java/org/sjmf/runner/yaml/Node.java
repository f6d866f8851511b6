package org.sjmf.runner.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A YAML value. Scalars stay as they were typed until an option says what they mean, so "no" can be a word. */
public sealed interface Node {
    /** Where the value was written, such as {@code study.yaml:12}. */
    String place();

    /** The value on one line, for messages and tables. */
    String text();

    /** Plain Java data as a tree. */
    static Node of(@Nullable Object value, String place) {
        if (value == null) {
            return new Empty(place);
        }
        if (value instanceof Map<?, ?> map) {
            return new Mapping(
                    map.entrySet().stream()
                            .map(entry -> new Entry(entry.getKey().toString(), of(entry.getValue(), place), place))
                            .toList(),
                    place);
        }
        if (value instanceof List<?> list) {
            return new Sequence(list.stream().map(item -> of(item, place)).toList(), place);
        }
        return new Scalar(value.toString(), place);
    }

    /** The inverse of {@link #of}, with every scalar as text. */
    static @Nullable Object plain(Node node) {
        if (node instanceof Mapping mapping) {
            Map<String, Node> values = new LinkedHashMap<>();
            mapping.entries().forEach(entry -> values.put(entry.key(), entry.value()));
            return plain(values);
        }
        if (node instanceof Sequence sequence) {
            return sequence.items().stream().map(Node::plain).toList();
        }
        return node instanceof Empty ? null : node.text();
    }

    static Map<String, @Nullable Object> plain(Map<String, Node> nodes) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        nodes.forEach((key, node) -> values.put(key, plain(node)));
        return values;
    }

    /** Nothing, or {@code null}. */
    record Empty(String place) implements Node {
        @Override
        public String text() {
            return "null";
        }
    }

    /** A word or a number. */
    record Scalar(String text, String place) implements Node {}

    /** A list. */
    record Sequence(List<Node> items, String place) implements Node {
        @Override
        public String text() {
            return items.stream().map(Node::text).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    /** One key and its value. */
    record Entry(String key, Node value, String place) {
        /** Whether this is the given snake_case key, however it is spelled. */
        public boolean is(String name) {
            return Names.normal(key).equals(name);
        }
    }

    /** Keys and values, in the order written. */
    record Mapping(List<Entry> entries, String place) implements Node {
        /** The value of a snake_case key, unless it is absent or empty. */
        public Optional<Node> get(String name) {
            return entries.stream()
                    .filter(entry -> entry.is(name))
                    .map(Entry::value)
                    .filter(value -> !(value instanceof Empty))
                    .findFirst();
        }

        public Mapping without(String name) {
            return new Mapping(entries.stream().filter(entry -> !entry.is(name)).toList(), place);
        }

        @Override
        public String text() {
            return entries.stream()
                    .map(entry -> entry.key() + ": " + entry.value().text())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
    }
}
