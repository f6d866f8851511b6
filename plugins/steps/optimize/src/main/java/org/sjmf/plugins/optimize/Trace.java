package org.sjmf.plugins.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sjmf.api.NdArray;
import org.sjmf.statistics.Estimate;

/** One start's rows of {@code trace.csv}. */
final class Trace {
    static final String HEADER = "iteration,energy,energy_error,variance,rate,accepted,start\n";

    private static final int COLUMNS = 5;

    private final List<double[]> rows = new ArrayList<>();

    void add(Estimate estimate, double rate, boolean accepted) {
        rows.add(new double[] {estimate.mean(), estimate.error(), estimate.variance(), rate, accepted ? 1 : 0});
    }

    int size() {
        return rows.size();
    }

    double lastEnergy() {
        return rows.get(size() - 1)[0];
    }

    double lastError() {
        return rows.get(size() - 1)[1];
    }

    /** A value that is not finite leaves its cell empty. */
    String csv(int start) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < size(); k++) {
            double[] row = rows.get(k);
            text.append(k + 1).append(',');
            for (int column = 0; column < COLUMNS - 1; column++) {
                text.append(Double.isFinite(row[column]) ? Double.toString(row[column]) : "")
                        .append(',');
            }
            text.append((int) row[COLUMNS - 1]).append(',').append(start).append('\n');
        }
        return text.toString();
    }

    NdArray save() {
        return NdArray.real(rows.stream().flatMapToDouble(Arrays::stream).toArray(), size(), COLUMNS);
    }

    void restore(NdArray saved) {
        for (int from = 0; from < saved.size(); from += COLUMNS) {
            rows.add(Arrays.copyOfRange(saved.real(), from, from + COLUMNS));
        }
    }
}
