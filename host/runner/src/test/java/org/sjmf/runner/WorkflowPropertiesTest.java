package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import org.sjmf.runner.store.Json;
import org.sjmf.runner.yaml.Node;
import org.sjmf.runner.yaml.Problems;
import org.sjmf.runner.yaml.Scalars;
import org.sjmf.runner.yaml.YamlReader;

class WorkflowPropertiesTest {
    private static final String VALID = """
            name: study
            seed: 7
            variables: {d: 1.5, shape: {type: ring, radius: 3}}
            scan: {n: [1, 2]}
            steps:
              - source: {value: ${d}}
              - walk: &walk {iterations: ${n}, step_size: 1e-4}
              - walk: {<<: *walk, id: again}
              - echo:
                  shapes: [circle, "${shape}"]
                  pair: {low: 1}
                  weights: {a: 1}
                  rows: [[1, 2]]
            """;

    record Edit(int at, int removed, String inserted) {}

    @Provide
    Arbitrary<List<Edit>> edits() {
        Arbitrary<String> pieces = Arbitraries.oneOf(
                Arbitraries.strings().ofMaxLength(2),
                Arbitraries.of(
                        "{",
                        "}",
                        "[",
                        "]",
                        ": ",
                        ", ",
                        "\n",
                        "- ",
                        "\t",
                        "null",
                        "${d}",
                        "${shape}",
                        "*walk",
                        "&walk ",
                        "<<: ",
                        "!!int ",
                        "!x ",
                        "? ",
                        "\"\\x",
                        "|\n",
                        "---\n",
                        "1e99",
                        "%",
                        "#",
                        "'",
                        ""));
        return Arbitraries.integers()
                .between(0, VALID.length())
                .withDistribution(RandomDistribution.uniform())
                .flatMap(at -> pieces.flatMap(
                        piece -> Arbitraries.integers().between(0, 6).map(removed -> new Edit(at, removed, piece))))
                .list()
                .ofMaxSize(3);
    }

    @Property(seed = "1", tries = 2000)
    void aDamagedWorkflowIsReadOrRefusedWithItsPlace(@ForAll("edits") List<Edit> edits) throws IOException {
        StringBuilder text = new StringBuilder(VALID);
        for (Edit edit : edits) {
            int at = Math.min(edit.at(), text.length());
            text.replace(at, at + edit.removed(), edit.inserted());
        }
        String problems = WorkflowFuzzer.problems(text.toString().getBytes(StandardCharsets.UTF_8));
        assertTrue(problems.isEmpty() || (!edits.isEmpty() && problems.matches("(?s).*\\.yaml:\\d+: .*")), problems);
    }

    @Property(seed = "2")
    void aNumberIsReadExactlyHoweverItIsWritten(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L & ~(1L << 52));
        assertEquals(value, Scalars.real(Double.toString(value)), 0);
        assertEquals(
                value, Scalars.real(String.format(Locale.ROOT, "%+.17e", value).replace('e', 'D')), 0);
        assertEquals(bits, Scalars.integer(String.format(Locale.US, "%,d", bits).replace(',', '_')));
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.oneOf(
                Arbitraries.strings().ascii().ofMaxLength(8),
                Arbitraries.strings().withChars("é#:-? \n~&*!'\"").ofMaxLength(5),
                Arbitraries.of("null", "Null", "~", "no", "<<", "1.10", ""));
    }

    @Property(seed = "3", tries = 500)
    void anyTextSurvivesTheWrittenWorkflow(@ForAll("texts") String text) {
        Node read = YamlReader.document(Json.yaml(Map.of("text", text)), "file", new Problems());
        assertEquals(Map.of("text", text), Node.plain(read));
    }
}
