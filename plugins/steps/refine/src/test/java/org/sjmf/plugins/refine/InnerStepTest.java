package org.sjmf.plugins.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.testkit.RandomSystems;

class InnerStepTest {
    private double clock = 100;

    private final StepContext outer = (StepContext) Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {StepContext.class},
            (proxy, method, arguments) -> switch (method.getName()) {
                case "seconds" -> clock;
                case "hamiltonian" -> RandomSystems.hamiltonian(2, 1, 1, 1);
                case "create" -> sampling((Map<?, ?>) arguments[2]);
                default -> Optional.empty();
            });

    /** Draws a sample in each second. */
    private Step sampling(Map<?, ?> options) {
        return new Step() {
            @Override
            public void check(Plan plan) {}

            @Override
            public void run(StepContext context) {
                long samples = context.restored()
                        .map(saved -> saved.integer("samples"))
                        .orElse(0L);
                while (context.seconds() < (Double) options.get("max_seconds")) {
                    clock++;
                    samples++;
                }
                context.save(Bundle.EMPTY.with("samples", samples));
                context.result("samples", samples);
            }
        };
    }

    private InnerStep inner() {
        return new InnerStep(outer, null, new RandomStreams(1), own -> own, 1000);
    }

    @Test
    void aProlongedStepKeepsItsSamplesAndIsNotChargedForThePause() {
        InnerStep first = inner();
        first.run("gfmc", Map.of("max_seconds", 5.0));
        clock += 50;
        InnerStep longer = inner();
        longer.prolong(first, 7);
        assertEquals(12, longer.number("samples"));
        assertEquals(162, clock);
    }
}
