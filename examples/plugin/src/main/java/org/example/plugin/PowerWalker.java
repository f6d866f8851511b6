package org.example.plugin;

import org.sjmf.api.wavefunction.ReferenceWalker;

/** Follows a walker of the base, which has {@code size} parameters. */
record PowerWalker(ReferenceWalker base, double alpha, int size) implements ReferenceWalker {
    @Override
    public void reset(int[] occupied) {
        base.reset(occupied);
    }

    @Override
    public double logAmplitude() {
        return alpha * base.logAmplitude();
    }

    @Override
    public int sign() {
        return base.sign();
    }

    @Override
    public void ratios(int[] excitations, int count, double[] ratios) {
        base.ratios(excitations, count, ratios);
        for (int k = 0; k < count; k++) {
            ratios[k] = Math.copySign(Math.pow(Math.abs(ratios[k]), alpha), ratios[k]);
        }
    }

    @Override
    public void move(int i, int a, int j, int b) {
        base.move(i, a, j, b);
    }

    @Override
    public void gradient(double[] gradient, int offset) {
        gradient[offset] = logAmplitude();
        base.gradient(gradient, offset + 1);
        for (int k = 1; k <= size; k++) {
            gradient[offset + k] *= alpha;
        }
    }
}
