package org.sjmf.engine.reference;

import java.util.ArrayList;
import java.util.List;
import org.sjmf.api.InputException;
import org.sjmf.api.system.Electrons;

/**
 * Projection on total spin S: the integral of d^S_MM(beta) exp(i M gamma) exp(-i beta Sy) exp(-i gamma Sz). The third
 * Euler angle is free, since only determinants with Sz = M are sampled.
 *
 * @param betas Gauss-Legendre points in cos(beta), or 0 for as many as are exact
 * @param gammas evenly spaced points in gamma, or 0 for as many as are exact
 */
public record SpinProjection(double spin, int betas, int gammas) {
    /** A rotation and its complex weight. */
    record Point(double beta, double gamma, double re, double im) {}

    /** Throws an {@link InputException} unless these electrons can have this spin. */
    public void check(int orbitals, Electrons electrons) {
        double least = Math.abs(electrons.up() - electrons.down()) / 2.0;
        double most = highest(orbitals, electrons);
        if (spin < least || spin > most || spin - least != Math.rint(spin - least)) {
            throw new InputException("total_spin: " + spin + " is impossible for " + electrons.up() + " up and "
                    + electrons.down() + " down electrons in " + orbitals + " orbitals; it goes from " + least
                    + " to " + most + " in steps of 1");
        }
    }

    /**
     * The element of the projector between two arrangements of the spins on singly occupied orbitals, for each number of
     * pairs whose spins they swap: the coefficients of Sanibel (Pauncz, Spin Eigenfunctions, 1979).
     */
    public double[] sanibelCoefficients(int orbitals, Electrons electrons, int openShells) {
        double[] coefficients = new double[openShells / 2 + 1];
        for (Point point : points(orbitals, electrons, true)) {
            double sinSquare = Math.pow(Math.sin(point.beta() / 2), 2);
            for (int swaps = 0; swaps < coefficients.length; swaps++) {
                coefficients[swaps] += point.re()
                        * Math.pow(-sinSquare, swaps)
                        * Math.pow(Math.cos(point.beta() / 2), openShells - 2.0 * swaps);
            }
        }
        return coefficients;
    }

    /** The quadrature. An eigenstate of Sz, which is called collinear, needs one point in gamma. */
    List<Point> points(int orbitals, Electrons electrons, boolean collinear) {
        double m = (electrons.up() - electrons.down()) / 2.0;
        double most = highest(orbitals, electrons);
        // The integrand is a polynomial of degree S + most in cos(beta), with frequencies up to most + |M| in gamma.
        int betaCount = betas > 0 ? betas : (int) Math.round(spin + most) / 2 + 1;
        int exactGammas = (int) Math.round(most + Math.abs(m)) + 1;
        int gammaCount = collinear ? 1 : gammas > 0 ? gammas : exactGammas;
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < betaCount; k++) {
            double x = legendreRoot(betaCount, k);
            double slope = legendreSlope(betaCount, x);
            double weight = (2 * spin + 1) / ((1 - x * x) * slope * slope * gammaCount) * wigner(Math.abs(m), x);
            for (int l = 0; l < gammaCount && Math.abs(weight) > 1e-14; l++) {
                double gamma = 2 * Math.PI * l / gammaCount;
                points.add(new Point(Math.acos(x), gamma, weight * Math.cos(m * gamma), weight * Math.sin(m * gamma)));
            }
        }
        if (points.isEmpty()) {
            throw new InputException("spin_grid is too small for total_spin " + spin + "; use more points in beta");
        }
        return points;
    }

    private static double highest(int orbitals, Electrons electrons) {
        return electrons.orHoles(orbitals) / 2.0;
    }

    /** d^S_MM at x = cos(beta). */
    private double wigner(double m, double x) {
        return Math.pow((1 + x) / 2, m) * jacobi((int) Math.round(spin - m), 2 * m, x);
    }

    private static double legendreRoot(int n, int k) {
        double x = Math.cos(Math.PI * (k + 0.75) / (n + 0.5));
        for (int newton = 0; newton < 10; newton++) {
            x -= jacobi(n, 0, x) / legendreSlope(n, x);
        }
        return x;
    }

    private static double legendreSlope(int n, double x) {
        return n * (x * jacobi(n, 0, x) - jacobi(n - 1, 0, x)) / (x * x - 1);
    }

    /** The Jacobi polynomial P_n^(0, b), by its recurrence; b = 0 gives Legendre's. */
    private static double jacobi(int n, double b, double x) {
        double before = 1;
        double value = n == 0 ? 1 : 1 + (b + 2) * (x - 1) / 2;
        for (int k = 2; k <= n; k++) {
            double c = 2 * k + b;
            double next = ((c - 1) * (c * (c - 2) * x - b * b) * value - 2 * (k - 1) * (k + b - 1) * c * before)
                    / (2 * k * (k + b) * (c - 2));
            before = value;
            value = next;
        }
        return value;
    }
}
