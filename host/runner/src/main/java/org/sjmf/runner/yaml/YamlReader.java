package org.sjmf.runner.yaml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.InputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML into {@link Node}s, within limits on nesting and on what aliases expand to. */
public final class YamlReader {
    /** A reference to a variable; the group is its name. */
    public static final Pattern VARIABLE = Pattern.compile("\\$\\{ *([\\p{L}\\p{N}_-]+) *}");

    public static final int MAX_DEPTH = 40;
    public static final int MAX_VALUES = 100_000;

    // In {distance: ${d}} YAML would take the inner braces for a mapping, so they are parsed as private-use characters.
    private static final char OPEN = 0xE000;
    private static final char CLOSE = 0xE001;

    private final IntFunction<String> placeOfLine;
    private final Problems problems;
    private int values;

    private YamlReader(IntFunction<String> placeOfLine, Problems problems) {
        this.placeOfLine = placeOfLine;
        this.problems = problems;
    }

    /** Reads a file's text. Bad syntax is thrown, since nothing after it can be trusted; the rest is gathered. */
    public static Node document(String text, String fileName, Problems problems) {
        return new YamlReader(line -> fileName + ":" + line, problems).parse(text);
    }

    /** Reads a value that comes from elsewhere than a file. */
    public static Node value(String text, String place, Problems problems) {
        return new YamlReader(line -> place, problems).parse(text);
    }

    private Node parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_VALUES);
        // Text copied from a web page is often indented with no-break spaces.
        String masked = VARIABLE.matcher(text.replace((char) 0xA0, ' ')).replaceAll("\\$" + OPEN + "$1" + CLOSE);
        try {
            ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(masked)), options);
            var root = new CountingComposer(parser, options).getSingleNode();
            return root == null ? new Node.Empty(placeOfLine.apply(1)) : convert(root, 0);
        } catch (MarkedYAMLException e) {
            throw new InputException(explain(e), e);
        } catch (ReaderException e) {
            int end = Math.max(0, masked.indexOf(e.getCodePoint()));
            int line = (masked.substring(0, end) + ".").lines().toList().size();
            throw new InputException(
                    placeOfLine.apply(line) + ": the control character " + e.getCodePoint()
                            + " cannot stand in YAML; save the workflow as plain text",
                    e);
        } catch (YAMLException | NumberFormatException e) {
            throw new InputException(placeOfLine.apply(1) + ": cannot read this YAML: " + e.getMessage(), e);
        }
    }

    /** Stops a long file before its whole tree is in memory. */
    private final class CountingComposer extends Composer {
        private int scalars;

        CountingComposer(ParserImpl parser, LoaderOptions options) {
            super(parser, new Resolver(), options);
        }

        @Override
        protected org.yaml.snakeyaml.nodes.Node composeScalarNode(String anchor, List<CommentLine> comments) {
            if (++scalars > MAX_VALUES) {
                throw tooLarge(place(parser.peekEvent().getStartMark()));
            }
            return super.composeScalarNode(anchor, comments);
        }
    }

    private static InputException tooLarge(String place) {
        return new InputException(place + ": with its aliases expanded, a workflow may hold " + MAX_VALUES
                + " values, nested " + MAX_DEPTH + " deep; this one has more");
    }

    private String explain(MarkedYAMLException e) {
        String problem = unmask(String.valueOf(e.getProblem()));
        String context = e.getContext() == null || e.getContextMark() == null
                ? ""
                : ", " + e.getContext() + " from line " + (e.getContextMark().getLine() + 1);
        String remedy = "check the indentation, that brackets and quotes are closed, and that a space follows each ':'";
        if (problem.contains("TAB")) {
            return place(e.getProblemMark()) + ": YAML does not allow a tab here; use spaces";
        } else if (problem.contains("another document")) {
            remedy = "a file holds one workflow, so remove the '---'";
        }
        return place(e.getProblemMark()) + ": invalid YAML: " + problem + context + "; " + remedy;
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, int depth) {
        String place = place(node.getStartMark());
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw tooLarge(place);
        }
        if (node instanceof MappingNode mapping) {
            return mapping(mapping, place, depth);
        }
        if (node instanceof SequenceNode sequence) {
            return new Node.Sequence(
                    sequence.getValue().stream()
                            .map(item -> convert(item, depth + 1))
                            .toList(),
                    place);
        }
        return node.getTag().equals(Tag.NULL)
                ? new Node.Empty(place)
                : new Node.Scalar(unmask(((ScalarNode) node).getValue()), place);
    }

    private Node mapping(MappingNode mapping, String place, int depth) {
        List<Node.Entry> entries = new ArrayList<>();
        List<Node> merged = new ArrayList<>();
        Map<String, String> placeOfKey = new HashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Node key = convert(tuple.getKeyNode(), depth + 1);
            Node value = convert(tuple.getValueNode(), depth + 1);
            String earlier = placeOfKey.putIfAbsent(Names.normal(key.text()), key.place());
            if (earlier != null) {
                problems.add(
                        key.place(),
                        "duplicate key " + Names.quote(key.text()) + ", given before at " + earlier + "; remove one");
            } else if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
            } else {
                entries.add(new Node.Entry(key.text(), value, key.place()));
            }
        }
        for (Node source : merged) {
            if (source instanceof Node.Mapping defaults) {
                defaults.entries().stream()
                        .filter(entry -> placeOfKey.putIfAbsent(Names.normal(entry.key()), entry.place()) == null)
                        .forEach(entries::add);
            } else {
                problems.add(source.place(), "'<<' merges a mapping, not " + Names.quote(source.text()));
            }
        }
        return new Node.Mapping(entries, place);
    }

    private String place(@Nullable Mark mark) {
        return placeOfLine.apply(mark == null ? 1 : mark.getLine() + 1);
    }

    private static String unmask(String text) {
        return text.replace(OPEN, '{').replace(CLOSE, '}');
    }
}
