package org.sjmf.hamiltonian.scf;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sjmf.linalg.Davidson;
import org.sjmf.linalg.Matrices;

/** Goes downhill to a true minimum: Newton steps in a trust region, and off each saddle point along its instability. */
final class NewtonDescent {
    private static final double GRADIENT_TOLERANCE = 1e-6;
    private static final double UNSTABLE_CURVATURE = -1e-5;
    private static final double CURVATURE_RESIDUAL = 1e-3;
    private static final double LEAST_GAP = 0.2;
    private static final double MAX_RADIUS = 2;
    private static final int MAX_STEPS = 300;
    private static final int MAX_INSTABILITIES = 30;
    private static final int MAX_PRODUCTS = 100;
    private static final int SUBSPACE = 16;

    /** Where the descent ended, and whether that is a minimum. */
    record Outcome(Determinant determinant, boolean stable) {}

    /** A step, and the change of energy that the expansion predicts for it. */
    private record Proposal(double[] step, double change) {}

    private NewtonDescent() {}

    static Outcome from(Determinant start) {
        Determinant current = start;
        for (int round = 0; round < MAX_INSTABILITIES; round++) {
            OrbitalHessian stationary = converge(current);
            Optional<Determinant> lower = instability(stationary).flatMap(mode -> follow(stationary, mode));
            if (lower.isEmpty()) {
                return new Outcome(
                        stationary.origin(), Matrices.norm(stationary.gradient()) < 100 * GRADIENT_TOLERANCE);
            }
            current = lower.get();
        }
        return new Outcome(current, false);
    }

    private static OrbitalHessian converge(Determinant start) {
        OrbitalHessian expansion = new OrbitalHessian(start.canonical());
        double radius = 0.5;
        for (int k = 0; k < MAX_STEPS && Matrices.norm(expansion.gradient()) > GRADIENT_TOLERANCE; k++) {
            Proposal proposal = propose(expansion, radius);
            double energy = expansion.origin().energy();
            Determinant moved = expansion.moved(proposal.step());
            double gain = (moved.energy() - energy) / proposal.change();
            if (-proposal.change() < roundOff(energy)) {
                return new OrbitalHessian(moved.canonical());
            }
            radius = gain < 0.25 ? radius / 3 : gain > 0.75 ? Math.min(2 * radius, MAX_RADIUS) : radius;
            if (gain > 0) {
                expansion = new OrbitalHessian(moved.canonical());
            }
        }
        return expansion;
    }

    /** Steihaug's conjugate gradients, in variables scaled by the Hessian's diagonal. */
    private static Proposal propose(OrbitalHessian expansion, double radius) {
        double[] scale = Arrays.stream(expansion.diagonal())
                .map(gap -> 1 / Math.sqrt(Math.max(Math.abs(gap), LEAST_GAP)))
                .toArray();
        double[] residual = times(scale, expansion.gradient());
        Matrices.scale(residual, -1);
        double[] direction = residual.clone();
        double[] step = new double[scale.length];
        double square = Matrices.dot(residual, residual);
        // Solving more exactly than the final tolerance would only wander along the Hessian's zero modes.
        double enough = Math.max(square * Math.min(1e-2, square), 1e-2 * GRADIENT_TOLERANCE * GRADIENT_TOLERANCE);
        double change = 0;
        for (int k = 0; k < MAX_PRODUCTS && square > enough; k++) {
            double[] image = times(scale, expansion.hessianTimes(times(scale, direction)));
            double curvature = Matrices.dot(direction, image);
            double edge = distanceToEdge(step, direction, radius);
            boolean inside = curvature > 0 && square / curvature < edge;
            double length = inside ? square / curvature : edge;
            Matrices.add(step, length, direction);
            change += length * (0.5 * length * curvature - square);
            if (!inside) {
                break;
            }
            Matrices.add(residual, -length, image);
            double next = Matrices.dot(residual, residual);
            Matrices.scale(direction, next / square);
            Matrices.add(direction, 1, residual);
            square = next;
        }
        return new Proposal(times(scale, step), change);
    }

    private static double distanceToEdge(double[] from, double[] direction, double radius) {
        double a = Matrices.dot(direction, direction);
        double b = Matrices.dot(from, direction);
        return (Math.sqrt(b * b + a * Math.max(0, radius * radius - Matrices.dot(from, from))) - b) / a;
    }

    /** The Hessian's lowest eigenvector, if its eigenvalue is negative. */
    private static Optional<double[]> instability(OrbitalHessian expansion) {
        double[] diagonal = expansion.diagonal();
        if (diagonal.length == 0) {
            return Optional.empty();
        }
        SplittableRandom random = new SplittableRandom(1);
        double[] start = Arrays.stream(diagonal)
                .map(gap -> (random.nextDouble() - 0.5) / (gap * gap + LEAST_GAP))
                .toArray();
        Davidson lowest = new Davidson(expansion::hessianTimes, diagonal, start, SUBSPACE);
        for (int k = 0; k < MAX_PRODUCTS; k++) {
            // A mode far from zero needs little accuracy to show its sign.
            if (lowest.residual() < Math.max(CURVATURE_RESIDUAL, 0.01 * Math.abs(lowest.value())) || !lowest.step()) {
                break;
            }
        }
        return lowest.value() < UNSTABLE_CURVATURE ? Optional.of(lowest.vector()) : Optional.empty();
    }

    /** Doubles the step along a mode for as long as the energy falls, after halving it until it does. */
    private static Optional<Determinant> follow(OrbitalHessian expansion, double[] mode) {
        double energy = expansion.origin().energy();
        Matrices.scale(mode, 0.25);
        Determinant best = expansion.moved(mode);
        while (best.energy() > energy - roundOff(energy)) {
            Matrices.scale(mode, -0.5);
            if (Matrices.norm(mode) < 1e-3) {
                return Optional.empty();
            }
            best = expansion.moved(mode);
        }
        while (Matrices.norm(mode) < MAX_RADIUS) {
            Matrices.scale(mode, 2);
            Determinant further = expansion.moved(mode);
            if (further.energy() >= best.energy()) {
                break;
            }
            best = further;
        }
        return Optional.of(best);
    }

    private static double roundOff(double energy) {
        return 1e-14 * Math.max(1, Math.abs(energy));
    }

    private static double[] times(double[] scale, double[] x) {
        double[] product = new double[x.length];
        Arrays.setAll(product, k -> scale[k] * x[k]);
        return product;
    }
}
