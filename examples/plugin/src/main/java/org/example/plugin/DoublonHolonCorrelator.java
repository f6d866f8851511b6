package org.example.plugin;

import org.sjmf.api.Bundle;
import org.sjmf.api.NdArray;
import org.sjmf.api.wavefunction.Correlator;
import org.sjmf.api.wavefunction.CorrelatorWalker;

/**
 * ln f(n) is the sum over k of w[k] times the number of doublons and holons with k partners. A doublon's partners are
 * the holons that a bond joins it to, and the other way round.
 */
final class DoublonHolonCorrelator implements Correlator {
    private final int sites;
    private final double[] bonds;
    private final double[] weights;

    DoublonHolonCorrelator(int sites, double[] bonds, double[] weights) {
        this.sites = sites;
        this.bonds = bonds;
        this.weights = weights;
    }

    @Override
    public String label() {
        return "DH";
    }

    @Override
    public double[] parameters() {
        return weights.clone();
    }

    @Override
    public Correlator withParameters(double[] parameters) {
        return new DoublonHolonCorrelator(sites, bonds, parameters.clone());
    }

    /** The bonds are stored too, since {@code load} is given no Hamiltonian. */
    @Override
    public Bundle arrays() {
        return Bundle.EMPTY.with("weights", weights).with("bonds", NdArray.real(bonds, sites, sites));
    }

    @Override
    public CorrelatorWalker walker() {
        return new DoublonHolonWalker(sites, bonds, weights);
    }
}
