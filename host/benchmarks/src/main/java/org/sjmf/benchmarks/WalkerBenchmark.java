package org.sjmf.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.sjmf.api.Bundle;
import org.sjmf.api.system.Hamiltonian;
import org.sjmf.api.system.MeanField;
import org.sjmf.api.wavefunction.Ansatz;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.Walker;
import org.sjmf.engine.jastrow.Jastrow;
import org.sjmf.engine.state.TrialState;
import org.sjmf.hamiltonian.io.Fcidump;
import org.sjmf.montecarlo.sampling.StartingPoint;
import org.sjmf.platform.files.Npz;
import org.sjmf.plugins.pfaffian.Pfaffian;
import org.sjmf.plugins.slater.Ghf;

/** What a walker does, on the fixed states under benchmarks/. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, then calls prepare.
public class WalkerBenchmark {
    @Param({"h10", "h50", "hubbard98"})
    public String system;

    @Param({"ghf", "pfaffian"})
    public String type;

    private final SplittableRandom random = new SplittableRandom(1);
    private Walker walker;
    private double[] gradient;
    private int from;
    private int to;

    private record Promotion(Hamiltonian hamiltonian, boolean complex) implements Ansatz.Start {
        @Override
        public MeanField meanField() {
            throw new IllegalStateException("a promotion needs no mean field");
        }
    }

    @Setup
    public void prepare() {
        Hamiltonian hamiltonian = Fcidump.read(Path.of("benchmarks", system, "FCIDUMP.gz"));
        Bundle arrays = Npz.read(Path.of("benchmarks", system, "wavefunction.npz"));
        int m = hamiltonian.orbitals();
        Reference reference = new Ghf().load(arrays, m, hamiltonian.electrons(), true);
        if (type.equals("pfaffian")) {
            reference = new Pfaffian()
                    .promote(reference, new Promotion(hamiltonian, true))
                    .orElseThrow();
        }
        Jastrow jastrow = Jastrow.unit(Jastrow.Kind.FULL, m, List.of())
                .fitted(arrays.get("jastrow").real());
        TrialState psi = new TrialState(hamiltonian, reference, jastrow);
        walker = psi.walker(1e-6);
        gradient = new double[psi.parameterCount()];
        from = StartingPoint.find(walker, random)[0];
        double largest = 0;
        for (int a = 0; a < m; a++) {
            if (!walker.isOccupied(a) && Math.abs(walker.ratio(from, a)) > largest) {
                largest = Math.abs(walker.ratio(from, a));
                to = a;
            }
        }
    }

    @Benchmark
    public void ctmcStep() {
        walker.rate(Walker.Rates.AMPLITUDE);
        walker.jump(random.nextDouble());
    }

    /** One electron's hop, there and back in turn. */
    @Benchmark
    public void move() {
        walker.move(from, to);
        int left = from;
        from = to;
        to = left;
    }

    @Benchmark
    public double moveAndLocalEnergy() {
        move();
        return walker.localEnergy();
    }

    @Benchmark
    public double[] gradient() {
        walker.gradient(gradient);
        return gradient;
    }
}
