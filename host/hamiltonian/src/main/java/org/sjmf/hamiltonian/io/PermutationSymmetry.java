package org.sjmf.hamiltonian.io;

import java.util.BitSet;
import java.util.function.Consumer;
import org.sjmf.api.InputException;
import org.sjmf.api.system.FourfoldIntegrals;
import org.sjmf.api.system.TwoBodyIntegrals;
import org.sjmf.hamiltonian.io.ListedIntegrals.Entry;

/**
 * Decides what a file means by listing (pq|rs) but not (qp|rs): in real orbitals the two are equal, and in orbitals of
 * definite momentum or Lz the second is zero. docs/systems.md gives the rules.
 */
final class PermutationSymmetry {
    private enum Unlisted {
        EQUAL,
        ZERO,
        EQUAL_IF_LZ_ALLOWS
    }

    private static final String HOW_TO_SAY =
            " If that is wrong, list every integral that is not zero, under all its index orders";

    private final ListedIntegrals listed;
    private final double[] oneBody;
    private final int[] lz;
    private final boolean general;
    private final Unlisted unlisted;

    /** The first integral of each kind, or nothing. */
    private String differing = "";

    private String unmirrored = "";

    private boolean lone;
    private boolean mirrored;
    private boolean incomplete;
    private boolean breaksLz;
    private boolean exchange;
    private boolean beyondExchange;

    /** Some (pq|pq) is listed without (pq|qp), which a repulsion makes at least as large. */
    private boolean loneDirectExchange;

    /** At p M + q: (pq|qp) is listed without (pq|pq), as if p and q differed in momentum. */
    private final BitSet carriesMomentum = new BitSet();

    private boolean loneCrossedExchange;
    private boolean breaksMomentum;
    private boolean fourfold;

    /** Surveys the listing; an {@link InputException} if it contradicts itself. */
    PermutationSymmetry(ListedIntegrals listed, double[] oneBody, FcidumpHeader header, Consumer<String> warnings) {
        this.listed = listed;
        this.oneBody = oneBody;
        lz = header.lz();
        general = header.assumesNoSymmetry();
        listed.forEach(false, this::survey);
        unlisted = decide(warnings);
        if (!differing.isEmpty() || unlisted != Unlisted.EQUAL) {
            listed.forEach(
                    false, entry -> fourfold |= entry.hasTwoSets() && !Fcidump.same(direct(entry), crossed(entry)));
        }
    }

    boolean isFourfold() {
        return fourfold;
    }

    /** Hands over the integrals, unless they are four-fold. */
    TwoBodyIntegrals eightfold() {
        TwoBodyIntegrals.Builder builder = TwoBodyIntegrals.builder(listed.orbitals());
        listed.forEach(
                true, e -> builder.set(e.p(), e.q(), e.r(), e.s(), e.directOrders() != 0 ? e.direct() : e.crossed()));
        return builder.build();
    }

    /** Hands over the integrals. */
    FourfoldIntegrals fourfold() {
        TwoBodyIntegrals.Builder direct = TwoBodyIntegrals.builder(listed.orbitals());
        TwoBodyIntegrals.Builder crossed = TwoBodyIntegrals.builder(listed.orbitals());
        listed.forEach(true, e -> {
            direct.set(e.p(), e.q(), e.r(), e.s(), direct(e));
            if (e.hasTwoSets()) {
                crossed.set(e.p(), e.q(), e.r(), e.s(), crossed(e));
            }
        });
        return new FourfoldIntegrals(direct.build(), crossed.build());
    }

    private void survey(Entry e) {
        if (e.isExchange() && e.directOrders() == 0) {
            carriesMomentum.set(e.p() * listed.orbitals() + e.q());
        }
        // Programs drop small integrals, so a small one may be listed without its equals.
        boolean direct = !Fcidump.same(e.direct(), 0);
        boolean crossed = !Fcidump.same(e.crossed(), 0);
        if (direct) {
            surveySet(e.p(), e.q(), e.r(), e.s(), e.directOrders());
        }
        if (crossed) {
            surveySet(e.p(), e.q(), e.s(), e.r(), e.crossedOrders());
        }
        if (!e.hasTwoSets() || !(direct || crossed)) {
            return;
        }
        boolean both = e.directOrders() != 0 && e.crossedOrders() != 0;
        if (both && differing.isEmpty() && !Fcidump.same(e.direct(), e.crossed())) {
            differing = name(e.p(), e.q(), e.r(), e.s()) + " = " + e.direct() + " conflicts with "
                    + name(e.p(), e.q(), e.s(), e.r()) + " = " + e.crossed();
        }
        // Half, so that an equal just below a threshold of the tolerance's size is not missed.
        lone |= !both && !Fcidump.same((e.direct() + e.crossed()) / 2, 0);
        beyondExchange |= both || !e.isExchange();
        if (e.isExchange()) {
            exchange = true;
            loneDirectExchange |= e.crossedOrders() == 0;
            loneCrossedExchange |= e.directOrders() == 0;
        }
    }

    private void surveySet(int p, int q, int r, int s, int orders) {
        breaksLz |= lz.length > 0 && !conservesLz(p, q, r, s);
        incomplete |= !ListedIntegrals.isComplete(orders);
        boolean ownConjugate = (p == q && r == s) || (p == s && q == r);
        if (ownConjugate) {
            return;
        }
        if (ListedIntegrals.isMirrored(orders)) {
            mirrored = true;
        } else if (unmirrored.isEmpty()) {
            unmirrored = name(p, q, r, s) + " and " + name(q, p, s, r);
        }
    }

    private Unlisted decide(Consumer<String> warnings) {
        if (general && mirrored && !unmirrored.isEmpty()) {
            throw new InputException("the header says that no symmetry is assumed, and only one of " + unmirrored
                    + " is listed: " + FcidumpHeader.NOT_HERMITIAN);
        }
        boolean labelled = lz.length > 0 && !breaksLz;
        boolean repulsive = exchange && !loneDirectExchange;
        boolean literal = !incomplete || (mirrored && unmirrored.isEmpty() && (repulsive || general));
        boolean believable = repulsive || general || labelled;
        if (!differing.isEmpty() && !literal && !believable) {
            throw new InputException(differing + ", while other integrals are listed as for eight-fold symmetry. Keep"
                    + " one; if the symmetry is four-fold, list every integral that is not zero");
        }
        if (!lone) {
            return Unlisted.EQUAL;
        }
        if (literal && !believable) {
            warnings.accept("lists each integral under four index orders, so it is read with four-fold symmetry, and"
                    + " (qp|rs) is zero where only (pq|rs) is listed." + HOW_TO_SAY);
        }
        if (literal || !differing.isEmpty()) {
            return Unlisted.ZERO;
        }
        if (labelled) {
            return Unlisted.EQUAL_IF_LZ_ALLOWS;
        }
        return repulsive && loneCrossedExchange ? likelier(warnings) : Unlisted.EQUAL;
    }

    /** For a listing that both symmetries can give, though programs with real orbitals do not write it. */
    private Unlisted likelier(Consumer<String> warnings) {
        breaksMomentum = carriesMomentum.stream().anyMatch(pq -> !Fcidump.same(oneBody[pq], 0));
        listed.forEach(false, entry -> breaksMomentum |= !fitsMomentum(entry));
        boolean zero = general || (beyondExchange && !breaksMomentum);
        warnings.accept("lists some (pq|qp) without (pq|pq). It is read as in "
                + (zero
                        ? "orbitals of definite momentum or Lz, with four-fold symmetry, so (pq|pq) is zero."
                        : "real orbitals, with eight-fold symmetry, so the two are equal.")
                + HOW_TO_SAY);
        return zero ? Unlisted.ZERO : Unlisted.EQUAL;
    }

    /** If a momentum is conserved, an integral lacks one set just where both of its pairs carry some. */
    private boolean fitsMomentum(Entry e) {
        boolean oneSet = e.hasTwoSets() && (e.directOrders() == 0 || e.crossedOrders() == 0);
        return Fcidump.same(Math.abs(e.direct()) + Math.abs(e.crossed()), 0)
                || (carriesMomentum.get(e.p() * listed.orbitals() + e.q()) == oneSet
                        && carriesMomentum.get(e.r() * listed.orbitals() + e.s()) == oneSet);
    }

    private double direct(Entry e) {
        return e.directOrders() != 0 ? e.direct() : implied(e.p(), e.q(), e.r(), e.s(), e.crossed());
    }

    private double crossed(Entry e) {
        return e.crossedOrders() != 0 ? e.crossed() : implied(e.p(), e.q(), e.s(), e.r(), e.direct());
    }

    private double implied(int p, int q, int r, int s, double other) {
        return switch (unlisted) {
            case EQUAL -> other;
            case ZERO -> 0;
            case EQUAL_IF_LZ_ALLOWS -> conservesLz(p, q, r, s) ? other : 0;
        };
    }

    private boolean conservesLz(int p, int q, int r, int s) {
        return lz[p] + lz[r] == lz[q] + lz[s];
    }

    private static String name(int p, int q, int r, int s) {
        return "(" + (p + 1) + " " + (q + 1) + "|" + (r + 1) + " " + (s + 1) + ")";
    }
}
