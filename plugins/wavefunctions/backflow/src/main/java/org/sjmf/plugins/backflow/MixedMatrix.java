package org.sjmf.plugins.backflow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sjmf.linalg.kernel.Kernels;

/** What a {@link MixedWalker} takes from the whole of A: a new table, and the derivatives of ln phi. It reads the filling as that changes. */
final class MixedMatrix {
    private final MixedOrbitals state;
    private final Filling filling;
    private final HoleTable table;
    private final int n;
    private final SparseSum row;
    private final double[] values;

    /** The spin orbital in each hole's slot. */
    private final int[] holes;

    /** The transpose of A beside the identity, made when first needed, as GFMC's many walkers do not. */
    private @Nullable CellMatrix inverse;

    MixedMatrix(MixedOrbitals state, Filling filling, HoleTable table) {
        this.state = state;
        this.filling = filling;
        this.table = table;
        n = state.electrons;
        row = new SparseSum(state.flows.bonds.mostNeighbours() + 1);
        values = new double[2 * n];
        holes = new int[2 * state.sites - n];
    }

    /** Fills the table, and multiplies a number by det A. False if that is zero. */
    boolean build(LogNumber determinant) {
        CellMatrix system = new CellMatrix(n, n + holes.length);
        writeTranspose(system);
        for (int hole = 0; hole < holes.length; hole++) {
            for (int k = 0, at = 2 * n * holes[hole]; k < n; k++, at += 2) {
                system.set(k, n + hole, state.orbitals[at], state.orbitals[at + 1]);
            }
        }
        boolean regular = system.solve(determinant);
        for (int hole = 0; hole < holes.length; hole++) {
            for (int place = 0; place < n; place++) {
                table.set(hole, place, system.re(place, n + hole), system.im(place, n + hole));
            }
        }
        return regular;
    }

    /** With tangent = Im det A / Re det A, a relative change z of det A changes phi by Re z - tangent Im z. */
    void gradient(double tangent, double[] gradient, int offset) {
        Arrays.fill(gradient, offset, offset + state.orbitalParameters() + state.flows.parameters.length, 0);
        inverse = inverse == null ? new CellMatrix(n, 2 * n) : inverse;
        Arrays.fill(inverse.data, 0);
        writeTranspose(inverse);
        for (int k = 0; k < n; k++) {
            inverse.set(k, n + k, 1, 0);
        }
        if (!inverse.solve()) {
            return;
        }
        double[] byRow = new double[state.complex ? 2 * n : n];
        for (int p = 0; p < filling.slots.length; p++) {
            if (filling.has(p)) {
                for (int k = 0; k < n; k++) {
                    double x = state.scale * inverse.re(filling.slots[p], n + k);
                    double y = state.scale * inverse.im(filling.slots[p], n + k);
                    byRow[state.complex ? 2 * k : k] = x - tangent * y;
                    if (state.complex) {
                        byRow[2 * k + 1] = -y - tangent * x;
                    }
                }
                listMixtures(p);
                Kernels.BEST.addScaled(1, byRow, gradient, offset + p * byRow.length);
                for (int s = 0; s < row.count; s++) {
                    Kernels.BEST.addScaled(
                            row.weights[s], byRow, gradient, offset + holes[row.slots[s]] * byRow.length);
                }
                addFlows(p, tangent, gradient, offset + state.orbitalParameters());
            }
        }
    }

    private void addFlows(int p, double tangent, double[] gradient, int offset) {
        int site = filling.site(p);
        int[] near = state.flows.bonds.neighbours[site];
        for (int k = 0; k < near.length; k++) {
            int q = near[k] + p - site;
            if (!filling.has(q)) {
                state.flows.addDerivatives(
                        state.flows.bonds.links[site][k],
                        filling.spin(p),
                        filling.ofSite[site],
                        filling.ofSite[near[k]],
                        table.real(filling.slots[q], filling.slots[p], tangent),
                        gradient,
                        offset);
            }
        }
    }

    private void writeTranspose(CellMatrix system) {
        for (int q = 0; q < filling.slots.length; q++) {
            if (!filling.has(q)) {
                holes[filling.slots[q]] = q;
            }
        }
        for (int p = 0; p < filling.slots.length; p++) {
            if (filling.has(p)) {
                listMixtures(p);
                System.arraycopy(state.orbitals, 2 * n * p, values, 0, values.length);
                for (int s = 0; s < row.count; s++) {
                    for (int k = 0, from = 2 * n * holes[row.slots[s]]; k < values.length; k++) {
                        values[k] += row.weights[s] * state.orbitals[from + k];
                    }
                }
                for (int k = 0; k < n; k++) {
                    system.set(k, filling.slots[p], values[2 * k], values[2 * k + 1]);
                }
            }
        }
    }

    private void listMixtures(int p) {
        row.clear();
        filling.addMixtures(p, 1, row);
    }
}
