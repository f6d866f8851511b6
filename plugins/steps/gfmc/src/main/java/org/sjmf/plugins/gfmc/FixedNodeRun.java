package org.sjmf.plugins.gfmc;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sjmf.api.Bundle;
import org.sjmf.api.parallel.RandomStreams;
import org.sjmf.api.step.StepContext;
import org.sjmf.api.wavefunction.Wavefunction;
import org.sjmf.hamiltonian.SpinReport;
import org.sjmf.montecarlo.estimation.Budget;
import org.sjmf.montecarlo.estimation.DefaultSampler;
import org.sjmf.montecarlo.estimation.EnergyReport;
import org.sjmf.montecarlo.estimation.Mobility;
import org.sjmf.montecarlo.estimation.StoppingRule;
import org.sjmf.montecarlo.estimation.TotalSpin;
import org.sjmf.montecarlo.sampling.Ensemble;
import org.sjmf.statistics.Estimate;

/** One GFMC run: equilibration, then generations until the budget is spent. Every rank keeps the same statistics. */
final class FixedNodeRun {
    private static final int DEFAULT_WALKERS = 256;
    private static final int DEFAULT_WALKERS_PER_WORKER = 16;
    private static final int FIRST_LOOK = 256;

    /** After a Lanczos step the weights vary less, and each walker costs far more to equilibrate. */
    private static final int LANCZOS_WALKERS = 32;

    /** The fit of the Lanczos step ends by this share of {@code max_seconds}. */
    private static final double GUIDE_SHARE = 0.2;
    /** Equilibration is cut short after this share of {@code max_seconds}, or after this stage. */
    private static final double EQUILIBRATION_SHARE = 0.5;

    private static final int LAST_STAGE = 11;
    /** Rebuilding a walker costs a move per electron, so checkpoints are offered only this many steps apart. */
    private static final int STEPS_PER_ELECTRON = 4;

    private static final int LEAST_STEPS = 200;
    private static final double PROGRESS_SECONDS = 0.25;
    /** Below this effective share, of the walkers or of the generations, the population counts as collapsing. */
    private static final double HEALTHY_SHARE = 0.3;

    private final Gfmc options;
    private final Budget budget;
    private final StepContext context;
    private final RandomStreams streams;
    private final @Nullable LanczosGuide guide;
    private final Population population;
    private final ForwardWalking forward;
    private final StoppingRule rule;
    private final TotalSpin spin;
    private final TimeTrace trace = new TimeTrace();
    /** Of the current stage of equilibration, or of all that follows it. */
    private GrowthEstimator growth;

    private int stage;
    private boolean measuring;
    private boolean steady;
    private double equilibrationTime;
    private double stepsPerWalker;
    private double stepsSinceRebuild;
    private double shown;

    FixedNodeRun(Gfmc options, Budget budget, StepContext context) {
        this.options = options;
        this.budget = budget;
        this.context = context;
        streams = context.random().child("generations");
        forward = new ForwardWalking(options.observables(), context);
        rule = new StoppingRule(budget, FIRST_LOOK);
        Wavefunction psi = context.wavefunction().orElseThrow();
        Optional<Bundle> saved = context.restored();
        int size = saved.map(state -> Population.sizeOf(state.under("population.")))
                .orElse(walkers(options, context.team().workers()));
        int depth = options.observables().isEmpty() ? 0 : ForwardWalking.DEPTH;
        Population.requireMemory(psi, options.epsilon(), size / context.team().ranks());
        if (saved.isPresent()) {
            guide = LanczosGuide.restore(saved.get().under("guide."));
            population = new Population(psi, options.epsilon(), guide, size, depth, context.team());
            spin = new TotalSpin(context.team(), false);
            growth = GrowthEstimator.restore(saved.get().under("growth."));
            restore(saved.get());
        } else {
            Ensemble ensemble = new Ensemble(
                    DefaultSampler.choose(context, 0),
                    psi,
                    context.team(),
                    context.random().child("start"));
            ensemble.equilibrate(size);
            guide = options.lanczos()
                    ? LanczosGuide.fit(ensemble, context.team(), () -> GUIDE_SHARE * budget.maxSeconds() - seconds())
                    : null;
            population = new Population(psi, options.epsilon(), guide, size, depth, context.team());
            growth = new GrowthEstimator(
                    population.start(ensemble, streams.generator().nextDouble()));
            spin = TotalSpin.of(ensemble, context.team(), false);
        }
    }

    static int walkers(Gfmc options, int workers) {
        int least = options.lanczos() ? LANCZOS_WALKERS : DEFAULT_WALKERS;
        return Objects.requireNonNullElse(options.walkers(), Math.max(least, DEFAULT_WALKERS_PER_WORKER * workers));
    }

    void run() {
        while (!measuring) {
            advance();
            boolean late = growth.generations() > 1 && seconds() > EQUILIBRATION_SHARE * budget.maxSeconds();
            if (late || growth.generations() == Equilibration.length(stage)) {
                endStage(late);
            }
            offerCheckpoint();
        }
        Optional<Budget.End> end = ending();
        while (end.isEmpty()) {
            advance();
            forward.observe(population, growth);
            end = ending();
            offerCheckpoint();
        }
        context.save(state());
        report(end.get());
    }

    private void advance() {
        Propagator propagator = growth.propagator();
        Population.Generation generation = population.advance(propagator, streams.child(trace.generations()));
        growth.add(generation);
        trace.add(propagator.interval(), propagator.energy(generation.meanWeight()));
        stepsPerWalker += generation.jumps() + 1;
        stepsSinceRebuild += generation.jumps() + 1;
    }

    private void endStage(boolean late) {
        Propagator next = Equilibration.next(stage, growth);
        steady = !late && Equilibration.steady(stage, growth);
        measuring = steady || late || stage == LAST_STAGE;
        if (measuring) {
            forward.plan(growth, next.interval(), Objects.requireNonNullElse(options.forwardTime(), Double.NaN));
            equilibrationTime = trace.time();
        }
        growth = new GrowthEstimator(next);
        stage++;
    }

    private Optional<Budget.End> ending() {
        return growth.generations() < 2 ? Optional.empty() : rule.end(growth.generations(), seconds(), this::energy);
    }

    /** The clock costs a collective, so it is read only if it can end the run. */
    private double seconds() {
        return Double.isFinite(budget.maxSeconds()) ? context.seconds() : 0;
    }

    private void offerCheckpoint() {
        int electrons = context.hamiltonian().electrons().total();
        if (stepsSinceRebuild < Math.max(LEAST_STEPS, STEPS_PER_ELECTRON * electrons)) {
            return;
        }
        stepsSinceRebuild = 0;
        population.rebuild();
        context.checkpoint(this::state);
        double now = context.seconds();
        if (now - shown >= PROGRESS_SECONDS && growth.generations() > 1) {
            shown = now;
            Estimate energy = growth.energy();
            double done = measuring
                    ? budget.fraction(growth.generations(), energy.error(), now)
                    : budget.fraction(0, Double.NaN, now);
            context.progress(done, energy.mean(), energy.error());
        }
    }

    private boolean collapsing() {
        return Math.min(growth.meanShare(), growth.correctionShare()) < HEALTHY_SHARE;
    }

    /** If the population is collapsing, the correction cannot be trusted, and its size joins the error. */
    private Estimate energy() {
        Estimate energy = growth.energy();
        if (!collapsing()) {
            return energy;
        }
        Estimate plain = growth.uncorrectedEnergy();
        double noise = energy.error() > plain.error() ? energy.error() : plain.error();
        return energy.doubted(Math.hypot(noise, plain.mean() - energy.mean()));
    }

    private void report(Budget.End end) {
        Estimate energy = energy();
        double interval = growth.propagator().interval();
        long equilibration = trace.generations() - growth.generations();
        EnergyReport.energy(context, energy.mean(), energy.error());
        context.result("population_bias", growth.uncorrectedEnergy().mean() - energy.mean());
        if (guide != null) {
            double[] coefficients = guide.coefficients();
            context.result("a", coefficients[0]);
            context.result("b", coefficients[1]);
            context.result("c", coefficients[2]);
        }
        context.result("walkers", population.size());
        context.result("generations", growth.generations());
        context.result("steps", Math.round(stepsPerWalker * population.size()));
        context.result("branching_interval", interval);
        context.result("equilibration_time", equilibrationTime);
        context.result("correction_time", growth.correctionLength() * interval);
        context.result("effective_share", growth.meanShare());
        EnergyReport.ending(context, budget, end, "generations", energy);
        EnergyReport.reblocking(
                context, growth.corrected(), growth.slope(growth.corrected().mean()));
        context.write("trace.csv", trace.csv(equilibration));
        forward.report(context, interval);
        spin.report(context, SpinReport.TRIAL_STATE);
        if (growth.meanJumps() == 0 && population.isConnected()) {
            Mobility.reportStuck(context);
        }
        if (!steady) {
            context.warn("equilibration was cut short after " + equilibration + " generations, so the energy may"
                    + " still have been falling; see trace.csv, and start again with more time");
        }
        if (collapsing()) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the population is collapsing: %.0f%% of the walkers and %.0f%% of the generations carry the weight."
                            + " The error includes the population bias, and may still be too small; use more walkers"
                            + " or a better trial state",
                    100 * growth.meanShare(),
                    100 * growth.correctionShare()));
        }
    }

    private Bundle state() {
        return Bundle.EMPTY
                .with("stage", stage)
                .with("measuring", measuring ? 1 : 0)
                .with("steady", steady ? 1 : 0)
                .with("equilibration_time", equilibrationTime)
                .with("steps_per_walker", stepsPerWalker)
                .withAll("guide.", guide == null ? Bundle.EMPTY : guide.save())
                .withAll("population.", population.save())
                .withAll("growth.", growth.save())
                .withAll("forward.", forward.save())
                .withAll("rule.", rule.save())
                .withAll("spin.", spin.save())
                .withAll("trace.", trace.save());
    }

    private void restore(Bundle saved) {
        stage = Math.toIntExact(saved.integer("stage"));
        measuring = saved.integer("measuring") == 1;
        steady = saved.integer("steady") == 1;
        equilibrationTime = saved.real("equilibration_time");
        stepsPerWalker = saved.real("steps_per_walker");
        population.restore(saved.under("population."));
        forward.restore(saved.under("forward."));
        rule.restore(saved.under("rule."));
        spin.restore(saved.under("spin."));
        trace.restore(saved.under("trace."));
    }
}
