package org.sjmf.runner.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Step;
import org.sjmf.runner.option.Binder;
import org.sjmf.runner.plugin.PluginCalls;
import org.sjmf.runner.yaml.Names;
import org.sjmf.runner.yaml.Node;
import org.sjmf.runner.yaml.Problems;

/** Binds, names and checks the steps of one point. */
final class StepsReader {
    /** No dots or slashes, so an id is a plain folder name that cannot clash with the run's files. */
    static final String ID_PATTERN = "[\\p{L}\\p{N}_][\\p{L}\\p{N}_+-]{0,59}";

    private static final String ID = "id";

    private final Binder binder;
    private final Variables variables;
    private final Problems problems;
    private final Set<String> ids = new HashSet<>();

    StepsReader(Binder binder, Variables variables, Problems problems) {
        this.binder = binder;
        this.variables = variables;
        this.problems = problems;
    }

    List<Workflow.Task> read(List<Node> items, Workers workers) {
        List<Workflow.Task> tasks = new ArrayList<>();
        CheckedPlan plan = new CheckedPlan(workers);
        for (Node item : items) {
            int before = problems.count();
            entry(item).flatMap(this::task).ifPresent(task -> {
                try {
                    PluginCalls.run(task.step().getClass(), () -> task.step().check(plan));
                } catch (InputException e) {
                    problems.add(task.place() + ": " + task.id(), e);
                }
                tasks.add(new Workflow.Task(task.id(), task.step(), task.place(), false, plan.takeCost()));
            });
            if (problems.count() > before) {
                plan.assumeEverything();
            }
            plan.passed(tasks.stream().map(Workflow.Task::id).toList());
        }
        tasks.replaceAll(
                task -> new Workflow.Task(task.id(), task.step(), task.place(), plan.wants(task.id()), task.cost()));
        return tasks;
    }

    /** The step's type with its options. */
    private Optional<Node.Entry> entry(Node item) {
        Node filled;
        try {
            filled = variables.fill(item);
        } catch (InputException e) {
            problems.add(e);
            return Optional.empty();
        }
        if (filled instanceof Node.Scalar) {
            return Optional.of(new Node.Entry(filled.text(), new Node.Empty(filled.place()), filled.place()));
        }
        if (filled instanceof Node.Mapping mapping && mapping.entries().size() == 1) {
            return Optional.of(mapping.entries().get(0));
        }
        problems.add(
                item.place(),
                "a step is '- type' or '- type: {options}', but this is " + Names.quote(filled.text())
                        + "; start each step with '- ', and indent its options further than its type");
        return Optional.empty();
    }

    private Optional<Workflow.Task> task(Node.Entry entry) {
        Node options = entry.value();
        Optional<Node> given = Optional.empty();
        if (options instanceof Node.Mapping mapping) {
            given = mapping.get(ID);
            options = mapping.without(ID);
        }
        String id = given.map(this::givenId).orElseGet(() -> freeId(Names.normal(entry.key())));
        return binder.component(Step.class, new Node.Scalar(entry.key(), entry.place()), options)
                .map(step -> new Workflow.Task(id, step, entry.place(), false, Optional.empty()));
    }

    private String givenId(Node node) {
        String id = node.text();
        if (!id.matches(ID_PATTERN)) {
            problems.add(
                    node.place(),
                    "the id " + Names.quote(id) + " names a folder; use up to 60 letters, digits, '_', '+' and '-'");
        } else if (!ids.add(id.toLowerCase(Locale.ROOT))) {
            problems.add(node.place(), "an earlier step has the id '" + id + "' too; choose another");
        }
        return id;
    }

    private String freeId(String type) {
        String id = type;
        for (int repeat = 2; !ids.add(id); repeat++) {
            id = type + "_" + repeat;
        }
        return id;
    }
}
