package org.example.plugin;

import java.util.Arrays;
import org.sjmf.api.wavefunction.CorrelatorWalker;

/** Counts afresh for each ratio. For a large lattice, count only around the sites that change. */
final class DoublonHolonWalker implements CorrelatorWalker {
    private final int sites;
    private final double[] bonds;
    private final double[] weights;

    /** 1 on a doublon, -1 on a holon, and else 0. */
    private final int[] charge;

    DoublonHolonWalker(int sites, double[] bonds, double[] weights) {
        this.sites = sites;
        this.bonds = bonds;
        this.weights = weights;
        charge = new int[sites];
    }

    @Override
    public void reset(int[] occupied) {
        Arrays.fill(charge, -1);
        for (int p : occupied) {
            charge[p % sites]++;
        }
    }

    @Override
    public double logValue() {
        double sum = 0;
        for (int site = 0; site < sites; site++) {
            int k = classOf(site);
            sum += k < 0 ? 0 : weights[k];
        }
        return sum;
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        double now = logValue();
        for (int k = 0, at = 0; k < count; k++, at += 4) {
            move(excitations[at], excitations[at + 1], excitations[at + 2], excitations[at + 3]);
            ratios[k] = Math.exp(logValue() - now);
            move(excitations[at + 1], excitations[at], excitations[at + 3], excitations[at + 2]);
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        charge[i % sites]--;
        charge[a % sites]++;
        if (j >= 0) {
            move(j, b, -1, -1);
        }
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + weights.length, 0);
        for (int site = 0; site < sites; site++) {
            int k = classOf(site);
            if (k >= 0) {
                gradient[offset + k]++;
            }
        }
    }

    /** The number of the site's partners, or -1 if it has no weight. */
    private int classOf(int site) {
        if (charge[site] == 0) {
            return -1;
        }
        int partners = 0;
        for (int other = 0; other < sites; other++) {
            if (bonds[site * sites + other] != 0 && charge[other] == -charge[site]) {
                partners++;
            }
        }
        return partners < weights.length ? partners : -1;
    }
}
