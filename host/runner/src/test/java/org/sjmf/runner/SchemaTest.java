package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An independent validator, given the schema, must agree with {@code sjmf validate}. */
class SchemaTest {
    private static Sandbox box;
    private static Schema schema;

    @BeforeAll
    static void printSchema(@TempDir Path folder) throws IOException {
        box = new Sandbox(folder);
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(box.sjmf("schema").expect(0).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | walk
            true  | walk:
            true  | walk: {id: mine, iterations: 1_000, step_size: 1e-4, keep: false}
            true  | walk: {iterations: "${n}"}
            true  | echo: {type: circle, answer: of_course, sector: []}
            true  | echo: {type: ring, radius: 3, inner: {type: ring, inner: circle}, sector: 1}
            true  | echo: {type: "${shape}", radius: 3}
            true  | echo: {shapes: [circle, {type: ring, radius: 1}], pair: {low: 1}, weights: {a: 1}, rows: [[1], [2]]}
            false | wlak
            false | wlak: {}
            false | walk: {iteration: 3}
            false | walk: {iterations: 0}
            false | walk: {iterations: 2.5}
            false | walk: {step_size: 0}
            false | echo: {type: circle, radius: 3}
            false | echo: {type: ring, radius: 11}
            false | echo: {answer: maybe}
            false | echo: {pair: {high: 1}}
            false | echo: {shapes: [square]}
            false | {walk: {}, echo: {}}
            """)
    void agreesWithValidate(boolean valid, String step) throws IOException {
        String workflow = "variables: {n: 3, shape: ring}\nsteps:\n  - source\n  - " + step;
        box.validate(workflow).expect(valid ? 0 : 2);
        assertEquals(valid, schema.validate(workflow, InputFormat.YAML).isEmpty());
    }
}
