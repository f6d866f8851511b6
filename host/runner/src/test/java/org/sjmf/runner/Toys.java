package org.sjmf.runner;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.CalculationException;
import org.sjmf.api.Component;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.system.Electrons;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.TwoBodyIntegrals;

/** Extensions with no physics in them, which between them use every feature of the host. */
final class Toys {
    static final List<Class<?>> ALL = List.of(Source.class, Walk.class, Echo.class, Circle.class, Ring.class);

    private Toys() {}

    /** The toys hand on one number, as the core energy. */
    private static void handOn(StepContext context, double value) {
        context.setHamiltonian(new Hamiltonian(
                new Electrons(1, 0),
                value,
                new double[1],
                TwoBodyIntegrals.builder(1).build(),
                Bundle.EMPTY));
    }

    @Info(name = "source", summary = "Provides a number.", example = "source: {value: 2}")
    public record Source(
            @Option(help = "The number.", defaultValue = "1")
            double value,

            @Option(help = "A file that must exist.") @Nullable
            Path file)
            implements Step {
        @Override
        public void check(Plan plan) {
            if (file != null && !Files.exists(file)) {
                throw new InputException(file + " is missing");
            }
            plan.provide(Plan.Item.HAMILTONIAN);
        }

        @Override
        public void run(StepContext context) {
            if (value == 13) {
                throw new CalculationException("unlucky");
            }
            if (value == 666) {
                throw new IllegalStateException("a bug");
            }
            handOn(context, value);
            context.result("energy", value);
            context.result("previous", !context.fromPreviousPoint("value.txt").isEmpty());
            context.write("value.txt", Double.toString(value));
        }
    }

    @Info(name = "walk", summary = "Adds random steps to the number.")
    public record Walk(
            @Option(help = "How many.", defaultValue = "10", min = 1, budget = true)
            int iterations,

            @Option(help = "How large.", defaultValue = "1", positive = true)
            double stepSize,

            @Option(help = "Whether to hand the result on.", defaultValue = "true")
            boolean keep,

            @Option(help = "Time for each.", defaultValue = "0", budget = true)
            int pauseMillis)
            implements Step {
        @Override
        public void check(Plan plan) {
            plan.require(Plan.Item.HAMILTONIAN);
        }

        @Override
        public void run(StepContext context) {
            Bundle state = context.restored()
                    .orElse(Bundle.EMPTY
                            .with("done", 0L)
                            .with("sum", context.hamiltonian().coreEnergy()));
            context.result("started_at", state.integer("done"));
            for (long done = state.integer("done"); done < iterations; done++) {
                LockSupport.parkNanos(pauseMillis * 1_000_000L);
                double step =
                        stepSize * context.random().child(done).generator().nextGaussian();
                Bundle next = Bundle.EMPTY.with("done", done + 1).with("sum", state.real("sum") + step);
                context.progress((done + 1.0) / iterations, next.real("sum"), 0.01);
                context.checkpoint(() -> next);
                state = next;
            }
            context.save(state);
            context.write("sum.npz", state);
            context.result("energy", state.real("sum"));
            context.result("energy_error", 0.01);
            if (keep) {
                handOn(context, state.real("sum"));
            }
        }

        @Override
        public void restore(StepContext context) {
            handOn(context, context.read("sum.npz").real("sum"));
        }
    }

    public interface Shape extends Component {}

    @Info(name = "circle", summary = "A circle.")
    public record Circle() implements Shape {}

    @Info(name = "ring", summary = "A ring around another shape.")
    public record Ring(
            @Option(help = "Its radius.", defaultValue = "2", max = 10)
            double radius,

            @Option(help = "What is inside.", defaultValue = "circle")
            Shape inner)
            implements Shape {}

    public enum Answer {
        NO,
        NONE,
        OF_COURSE
    }

    public record Pair(
            @Option(help = "The first.") int low,

            @Option(help = "The second.", defaultValue = "9")
            int high) {
        public Pair {
            if (low > high) {
                throw new InputException("low is above high");
            }
        }
    }

    @Info(name = "echo", summary = "Reports its options.")
    public record Echo(
            @Option(help = "A shape.", inline = true) @Nullable
            Shape type,

            @Option(help = "More shapes.", defaultValue = "[]")
            List<Shape> shapes,

            @Option(help = "An answer.", defaultValue = "none")
            Answer answer,

            @Option(help = "Numbers.", min = 0) @Nullable List<Integer> sector,
            @Option(help = "Rows of numbers.") @Nullable List<List<Long>> rows,
            @Option(help = "A pair.") @Nullable Pair pair,
            @Option(help = "Named numbers.") @Nullable Map<String, Double> weights,
            @Option(help = "Some text.") @Nullable String text)
            implements Step {
        @Override
        public void check(Plan plan) {
            // It needs nothing.
        }

        @Override
        public void run(StepContext context) {
            context.result("bound", toString());
            context.result(
                    "made",
                    context.create(Shape.class, "ring", Map.of("radius", 3)).toString());
            context.result("odd", List.of(Double.NaN, new int[] {1, 2}));
            context.warn("an echo");
        }
    }
}
