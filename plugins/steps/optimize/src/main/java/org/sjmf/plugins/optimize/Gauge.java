package org.sjmf.plugins.optimize;

import java.util.BitSet;
import java.util.List;
import org.sjmf.api.wavefunction.ParameterBlock;

/**
 * Holds the parameters on whose common size the state does not depend at a fixed size. Noisy steps make them grow, and
 * as their derivatives then shrink, the optimizer would leave them ever more alone.
 */
final class Gauge {
    private final BitSet free = new BitSet();
    private final double square;

    /** The length multiplies the size that the blocks ask for. */
    Gauge(List<ParameterBlock> blocks, double length) {
        int from = 0;
        for (ParameterBlock block : blocks) {
            free.set(from, from + block.size(), block.gaugeSquare().isPresent());
            from += block.size();
        }
        square = length
                * length
                * blocks.stream()
                        .mapToDouble(block -> block.gaugeSquare().orElse(0))
                        .sum();
    }

    /** The same state, at the fixed size. */
    double[] fixed(double[] parameters) {
        double sum = 0;
        for (int k = free.nextSetBit(0); k >= 0; k = free.nextSetBit(k + 1)) {
            sum += parameters[k] * parameters[k];
        }
        double factor = Math.sqrt(square / sum);
        double[] all = parameters.clone();
        free.stream().forEach(k -> all[k] *= factor);
        return all;
    }
}
