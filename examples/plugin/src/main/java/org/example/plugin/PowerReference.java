package org.example.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sjmf.api.Bundle;
import org.sjmf.api.wavefunction.ParameterBlock;
import org.sjmf.api.wavefunction.Reference;
import org.sjmf.api.wavefunction.ReferenceWalker;

/** phi = sign(base) |base|^alpha. The parameters are ln alpha, which keeps alpha positive, and then those of the base. */
record PowerReference(Reference base, double logAlpha) implements Reference {
    @Override
    public String label() {
        return "Power" + base.label();
    }

    @Override
    public double[] parameters() {
        return DoubleStream.concat(DoubleStream.of(logAlpha), Arrays.stream(base.parameters()))
                .toArray();
    }

    @Override
    public Reference withParameters(double[] parameters) {
        return new PowerReference(
                base.withParameters(Arrays.copyOfRange(parameters, 1, parameters.length)), parameters[0]);
    }

    /** The base's gauge is not passed on: it would scale the terms of a sum unequally, each by its own alpha. */
    @Override
    public List<ParameterBlock> blocks() {
        List<ParameterBlock> blocks = new ArrayList<>(List.of(new ParameterBlock("power", 1, ParameterBlock.LINEAR)));
        base.blocks().forEach(block -> blocks.add(new ParameterBlock(block.name(), block.size(), block.scale())));
        return blocks;
    }

    @Override
    public Bundle arrays() {
        return Bundle.EMPTY.with("log_alpha", logAlpha).withAll("base_", base.arrays());
    }

    @Override
    public ReferenceWalker walker() {
        return new PowerWalker(base.walker(), Math.exp(logAlpha), base.parameters().length);
    }
}
