package org.sjmf.testkit;

import java.util.Arrays;
import org.sjmf.api.Bundle;
import org.sjmf.api.optimization.Iteration;
import org.sjmf.api.parallel.Team;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.api.wavefunction.Wavefunction;

/** An iteration whose samples are all determinants, dealt out to the workers, with no guard against bad steps. */
public record ExactIteration(Wavefunction wavefunction, Bundle memory, double rate, Team team) implements Iteration {
    @Override
    public long samples() {
        return space().size();
    }

    @Override
    public boolean exact() {
        return true;
    }

    @Override
    public double epsilon() {
        return 0;
    }

    @Override
    public Gradient gradient() {
        BruteForce space = space();
        double[] psi = space.vector(wavefunction);
        double[] image = space.apply(psi);
        double norm = BruteForce.dot(psi, psi);
        double energy = BruteForce.dot(psi, image) / norm;
        double[] gradient = new double[wavefunction.parameterCount()];
        double[] derivatives = new double[gradient.length];
        Walker walker = wavefunction.walker(0);
        for (int n = 0; n < psi.length; n++) {
            if (walker.reset(space.occupied(n))) {
                walker.gradient(derivatives);
                double factor = 2 * psi[n] * (image[n] - energy * psi[n]) / norm;
                Arrays.setAll(gradient, k -> gradient[k] + factor * derivatives[k]);
            }
        }
        return new Gradient(energy, gradient);
    }

    @Override
    public void sample(Sink sink) {
        BruteForce space = space();
        team.parallel(thread -> {
            Walker walker = wavefunction.walker(0);
            for (int n = team.worker(thread); n < space.size(); n += team.workers()) {
                if (walker.reset(space.occupied(n))) {
                    sink.accept(thread, walker, Math.exp(2 * walker.logAmplitude()));
                }
            }
        });
    }

    private BruteForce space() {
        return new BruteForce(wavefunction.hamiltonian());
    }
}
