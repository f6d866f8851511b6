package org.sjmf.api.system;

/**
 * Real integrals with (pq|rs) = (rs|pq) = (qp|sr), but not (qp|rs), as orbitals of definite momentum or Lz give.
 *
 * @param direct (pq|rs) for p &ge; q and r &ge; s
 * @param crossed (pq|sr) for p &gt; q and r &gt; s, and nothing else
 */
public record FourfoldIntegrals(TwoBodyIntegrals direct, TwoBodyIntegrals crossed) {
    /** Why whatever needs eight-fold symmetry refuses these. */
    public static final String REFUSAL =
            "the two-body integrals have only four-fold symmetry, (pq|rs) != (qp|rs), as in"
                    + " orbitals of definite momentum or Lz, and this step needs eight-fold symmetry; use fci, or write the"
                    + " integrals in real orbitals";

    public FourfoldIntegrals {
        if (direct.orbitals() != crossed.orbitals()) {
            throw new IllegalArgumentException("the direct and crossed integrals have different numbers of orbitals");
        }
    }

    public double get(int p, int q, int r, int s) {
        return ((p - q) * (r - s) < 0 ? crossed : direct).get(p, q, r, s);
    }

    /** How many integrals are stored. */
    public long count() {
        return direct.count() + crossed.count();
    }
}
