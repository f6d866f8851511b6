package org.sjmf.runner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkflowLanguageTest {
    private Sandbox box;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        box = new Sandbox(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo                                              | type=null, shapes=[], answer=NONE, sector=null
            echo:                                             | type=null, shapes=[], answer=NONE, sector=null
            echo: {sector: []}                                | sector=[],
            echo: {sector: 3}                                 | sector=[3],
            echo: {sector: [1_000, "7", 1e3, 010]}            | sector=[1000, 7, 1000, 10],
            echo: {rows: [1, 2]}                              | rows=[[1, 2]],
            echo: {answer: no}                                | answer=NO,
            ECHO: {Answer: Of-Course}                         | answer=OF_COURSE,
            echo: {text: 1.10}                                | text=1.10]
            echo: {type: ring, radius: 1d-2, answer: no}      | type=Ring[radius=0.01, inner=Circle[]], shapes=[], answer=NO
            echo: {type: {type: ring, radius: 4}}             | type=Ring[radius=4.0,
            echo: {shapes: [circle, {type: ring, inner: ring}]} | shapes=[Circle[], Ring[radius=2.0, inner=Ring[
            echo: {pair: {low: 1}, weights: {Mixed-Case: 2}}  | pair=Pair[low=1, high=9], weights={Mixed-Case=2.0}
            echo: {<<: {answer: no, text: a}, text: b}        | answer=NO, sector=null, rows=null, pair=null, weights=null, text=b
            """)
    void bindsAndWritesAWorkflowThatBindsAlike(String step, String expected) throws IOException {
        box.run("steps:\n  - " + step).expect(0);
        String bound = box.result("echo", "bound").asText();
        assertTrue(bound.contains(expected), bound);

        box.run(Files.readString(box.run.resolve("workflow.yaml")), "--overwrite")
                .expect(0);
        assertEquals(bound, box.result("echo", "bound").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wlak                                 | unknown step 'wlak'; did you mean 'walk'?
            walk: {iteration: 3}                 | walk: unknown key 'iteration'; did you mean 'iterations'?
            walk: {iterations: 0}                | walk.iterations: must be at least 1, but is 0
            walk: {iterations: 2.5}              | expected a whole number
            walk: {iterations: 1.000}            | ambiguous
            walk: {iterations: 1e10}             | must be at most 2147483647
            walk: {step_size: .nan}              | expected a finite number, found '.nan'
            walk: {step_size: 1e999}             | too large
            walk: {step_size: 0}                 | must be above 0
            walk: {step_size: 1,5}               | use a point for decimals
            walk: {step_size: "1,5"}             | use a point for decimals
            walk: {step_size:2}                  | with a space after the colon
            walk: {keep: maybe}                  | expected true or false
            walk: {keep: [true]}                 | expected true or false
            walk: {step_size: 1, Step-Size: 2}   | duplicate key 'Step-Size'
            walk: 5                              | expected options
            walk: {id: ../up}                    | the id '../up' names a folder
            walk: {id: Source}                   | an earlier step has the id
            walk: {iterations: ${n}}             | the variable 'n' has no value
            echo: {type: circle, radius: 1}      | unknown key 'radius'
            echo: {type: ring, radios: 1}        | did you mean 'radius'?
            echo: {type: square}                 | unknown shape 'square'; choose from circle, ring
            echo: {shapes: {radius: 1}}          | add 'type', one of circle, ring
            echo: {pair: {high: 1}}              | echo.pair: add the option 'low'
            echo: {pair: {low: 10}}              | echo.pair: low is above high
            echo: {sector: [1, -1]}              | must be at least 0
            source: {file: absent.txt}           | absent.txt is missing
            {walk: {}, echo: {}}                 | a step is '- type'
            walk: {iterations: 3                 | invalid YAML
            """)
    void namesTheLineAndTheCause(String step, String expected) throws IOException {
        box.run("steps:\n  - source\n  - " + step).expect(2, "study.yaml:3: ", expected);
        assertFalse(Files.exists(box.run));
    }

    @Test
    void listsEveryProblemOnceAndBlamesNoStepForAnEarlierOne() throws IOException {
        box.validate("""
                sed: 3
                scan: {x: [1, 2]}
                steps:
                  - source: {value: one}
                  - walk: {iterations: 0, step_size: -1}
                """)
                .expect(
                        2,
                        "4 problems",
                        ":1: unknown key 'sed'",
                        ":4: source.value",
                        ":5: walk.iterations",
                        ":5: walk.step_size");
        box.validate("steps: [walk]").expect(2, "there is no Hamiltonian yet");
    }

    @Test
    void numbersRepeatedSteps() throws IOException {
        box.run("steps: [source, walk, walk: {id: mine}, walk, walk]").expect(0);
        List<String> ids = new ArrayList<>();
        box.results().get("steps").fieldNames().forEachRemaining(ids::add);
        assertEquals(List.of("source", "walk", "mine", "walk_2", "walk_3"), ids);
    }

    @Test
    void fillsVariablesOfAnyFormAndTakesThemFromTheCommandLine() throws IOException {
        String workflow = """
                variables: {d: 1.5, shape: ring, name: h_${d}$.npz, list: [1, 2], step: echo}
                steps:
                  - ${step}: {type: ${shape}, radius: ${D}, text: ${name}, sector: ${list}}
                """;
        box.run(workflow, "--set", "d=2.5", "--set", "list=[3]").expect(0);
        assertEquals(
                "Echo[type=Ring[radius=2.5, inner=Circle[]], shapes=[], answer=NONE, sector=[3], rows=null, pair=null,"
                        + " weights=null, text=h_2.5$.npz]",
                box.result("echo", "bound").asText());
        box.run(workflow, "--set", "shap=circle").expect(2, "did you mean 'shape'?");
        box.validate("variables: {a: ${b}, b: ${a}}\nsteps: [echo: {text: ${a}}]")
                .expect(2, "defined through itself");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void readsAFileHoweverItWasSaved(String charset, boolean mark) throws IOException {
        Files.writeString(box.home.resolve("mes données.txt"), "");
        String text =
                (mark ? "\uFEFF" : "") + "# é\r\n\r\nSteps:\r\n  - Source: {VALUE: '1_0', FİLE: mes données.txt}\r\n";
        Files.writeString(
                box.workflow, charset.startsWith("UTF") ? text : text.replace('İ', 'I'), Charset.forName(charset));
        String log = box.sjmf("run", box.workflow.toString(), "--out", box.run.toString())
                .expect(0)
                .err();
        assertEquals(!charset.startsWith("UTF"), log.contains("is read as Windows-1252"));
        assertEquals(10, box.result("source", "energy").asDouble());
    }

    @Test
    void refusesWhatIsPastTheLimits() throws IOException {
        box.validate("steps: " + "[".repeat(5000)).expect(2, "Nesting Depth exceeded max 40");
        box.validate("#".repeat(2_000_000)).expect(2, "larger than the limit");
        box.validate("steps: &loop [*loop]").expect(2, "nested 40 deep");
        box.validate("a0: &a0 [x]\n" + lines("a%d: &a%1$d [*a%2$d, *a%2$d, *a%2$d]"))
                .expect(2, "100000 values");
        box.validate("steps: [echo: {text: ${a30}}]\nvariables:\n  a0: x\n" + lines("  a%d: ${a%2$d}${a%2$d}"))
                .expect(2, "expand to more than");
        box.validate("steps: [source]\nscan:\n" + lines("  a%d: [1, 2]")).expect(2, "10000 points");
        box.validate("name: ../up\nsteps: [source]").expect(2, "names the run's folder");
    }

    private static String lines(String format) {
        return IntStream.rangeClosed(1, 30)
                .mapToObj(k -> format.formatted(k, k - 1))
                .collect(Collectors.joining("\n"));
    }
}
