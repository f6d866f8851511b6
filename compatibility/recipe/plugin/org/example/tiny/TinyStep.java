package org.example.tiny;

import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;

@Extension
@Info(name = "tiny_step", summary = "Stores the parameters, and hands them on as it reads them back.")
public record TinyStep() implements Step {
    @Override
    public void check(Plan plan) {
        plan.require(Plan.Item.WAVEFUNCTION);
    }

    @Override
    public void run(StepContext context) {
        double[] parameters = context.wavefunction().orElseThrow().parameters();
        context.write("copy.npz", Bundle.EMPTY.with("parameters", parameters));
        context.result("orbitals", context.hamiltonian().orbitals());
        restore(context);
    }

    @Override
    public void restore(StepContext context) {
        double[] parameters = context.read("copy.npz").get("parameters").real();
        context.setWavefunction(context.wavefunction().orElseThrow().withParameters(parameters));
    }
}
