package org.sjmf.hamiltonian;

import java.util.Locale;
import java.util.Optional;
import org.sjmf.api.step.Plan;
import org.sjmf.api.system.Electrons;

/** What the costs of all steps start from: the system, as far as it is known before running. */
public record SystemCost(int orbitals, Electrons electrons, double integrals) {
    /** Nothing if the size is unknown. Integrals that are not yet computed are taken to be dense. */
    public static Optional<SystemCost> of(Plan plan) {
        return plan.size().map(size -> {
            double pairs = size.orbitals() * (size.orbitals() + 1.0) / 2;
            double integrals = plan.hamiltonian()
                    .filter(known -> known.fourfold().isEmpty())
                    .map(known -> (double) known.twoBody().count())
                    .orElse(pairs * (pairs + 1) / 2);
            return new SystemCost(size.orbitals(), size.electrons(), integrals);
        });
    }

    /** The cost of a step that makes the Hamiltonian, in this time and so much more for each integral. */
    public static void tellStart(Plan plan, double seconds, double secondsPerIntegral) {
        of(plan).ifPresent(system -> system.tell(
                plan,
                system.orbitals + " orbitals, " + system.electrons.up() + " + " + system.electrons.down()
                        + " electrons",
                system.bytes(),
                seconds + secondsPerIntegral * system.integrals));
    }

    /** Whether the interaction is between densities, as on a lattice, so that electrons move one at a time. */
    public boolean isSparse() {
        return integrals <= (double) orbitals * orbitals;
    }

    /** The pairs of an occupied and an empty spin orbital. */
    public double particleHolePairs() {
        return electrons.total() * (2.0 * orbitals - electrons.total());
    }

    /** Tells a step's cost, with the Hamiltonian's memory added to its own. */
    public void tell(Plan plan, String size, double ownBytes, double seconds) {
        plan.cost(new Plan.Cost(size, bytes() + ownBytes, seconds));
    }

    /** A count with its noun, such as "4,900 determinants". */
    public static String count(double number, String noun) {
        return String.format(Locale.ROOT, number < 1e9 ? "%,.0f %s" : "%.1e %s", number, noun);
    }

    /** The same to one digit, for a count that is only expected. */
    public static String roughly(double number, String noun) {
        double unit = Math.pow(10, Math.floor(Math.log10(Math.max(1, number))));
        return "about " + count(unit * Math.rint(number / unit), noun);
    }

    private double bytes() {
        return 12 * integrals + 32.0 * orbitals * orbitals;
    }
}
