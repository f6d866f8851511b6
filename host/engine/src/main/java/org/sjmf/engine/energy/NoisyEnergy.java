package org.sjmf.engine.energy;

/** An unbiased estimate of a local energy, and one of the variance that its noise has. */
public record NoisyEnergy(double value, double noise) {}
