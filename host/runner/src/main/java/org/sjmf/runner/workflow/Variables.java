package org.sjmf.runner.workflow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.regex.Matcher;
import org.sjmf.api.InputException;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Node;
import org.sjmf.runner.yaml.YamlReader;

/** Fills in {@code ${name}}. Alone, it stands for a value of any form; within text, for a scalar. */
final class Variables {
    private static final int MAX_CHARACTERS = 1_000_000;

    private final Map<String, Node> values;
    private final Deque<String> open = new ArrayDeque<>();
    private long characters;

    /** The keys are {@link Names#normal}. */
    Variables(Map<String, Node> values) {
        this.values = values;
    }

    /** The node with every variable filled in; an {@link InputException} if that cannot be done. */
    Node fill(Node node) {
        open.clear();
        characters = 0;
        return fill(node, 0);
    }

    private Node fill(Node node, int depth) {
        characters += node instanceof Node.Scalar ? node.text().length() + 1 : 1;
        if (depth > 2 * YamlReader.MAX_DEPTH || characters > MAX_CHARACTERS) {
            throw new InputException(node.place() + ": the variables expand to more than " + MAX_CHARACTERS
                    + " characters or " + 2 * YamlReader.MAX_DEPTH + " levels, which is the limit");
        }
        if (node instanceof Node.Sequence sequence) {
            return new Node.Sequence(
                    sequence.items().stream().map(item -> fill(item, depth + 1)).toList(), node.place());
        } else if (node instanceof Node.Mapping mapping) {
            return new Node.Mapping(
                    mapping.entries().stream()
                            .map(entry -> new Node.Entry(
                                    interpolate(entry.key(), entry.place(), depth),
                                    fill(entry.value(), depth + 1),
                                    entry.place()))
                            .toList(),
                    node.place());
        } else if (node instanceof Node.Scalar) {
            Matcher whole = YamlReader.VARIABLE.matcher(node.text());
            return whole.matches()
                    ? lookUp(whole.group(1), node.place(), depth)
                    : new Node.Scalar(interpolate(node.text(), node.place(), depth), node.place());
        }
        return node;
    }

    private String interpolate(String text, String place, int depth) {
        return YamlReader.VARIABLE.matcher(text).replaceAll(match -> {
            Node value = lookUp(match.group(1), place, depth);
            if (!(value instanceof Node.Scalar)) {
                throw new InputException(place + ": " + match.group() + " stands within text, so it must be one word"
                        + " or number, but it is " + Names.quote(value.text()));
            }
            return Matcher.quoteReplacement(value.text());
        });
    }

    private Node lookUp(String name, String place, int depth) {
        String key = Names.normal(name);
        Node value = values.get(key);
        if (value == null) {
            String remedy = values.isEmpty() ? "" : ", or " + Names.suggest(name, values.keySet());
            throw new InputException(place + ": the variable '" + name + "' has no value here; define it under"
                    + " 'variables' or with --set " + name + "=VALUE" + remedy);
        }
        if (open.contains(key)) {
            throw new InputException(
                    place + ": the variable '" + name + "' is defined through itself; give it a value");
        }
        open.push(key);
        Node filled = fill(value, depth + 1);
        open.pop();
        return filled;
    }
}
