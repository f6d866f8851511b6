package org.sjmf.plugins.integrals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;
import org.sjmf.api.Bundle;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.Option;
import org.sjmf.api.step.Plan;
import org.sjmf.api.step.Step;
import org.sjmf.api.step.StepContext;
import org.sjmf.hamiltonian.Limits;
import org.sjmf.hamiltonian.SystemCost;
import org.sjmf.hamiltonian.SystemSteps;
import org.sjmf.hamiltonian.io.PyscfExport;

/** Has PySCF compute a molecule's integrals. */
@Extension
@Info(
        name = "pyscf",
        summary = "Computes a molecule's Hamiltonian with PySCF.",
        example = "pyscf: {atom: 'N 0 0 0; N 0 0 2.5', unit: bohr, basis: 6-31g}")
public record PyscfStep(
        @Option(
                help = "Atoms as in PySCF ('N 0 0 0; N 0 0 1.1', or a Z-matrix), or an .xyz file.",
                fileSuffix = Geometry.XYZ)
        @Nullable
        String atom,

        @Option(help = "A straight chain of like atoms, in place of atom.") @Nullable
        Chain chain,

        @Option(help = "A PySCF chkfile, whose molecule, orbitals and active space are used.") @Nullable
        Path chkfile,

        @Option(help = "The name of the basis set; sto-3g if left out.") @Nullable
        String basis,

        @Option(help = "The name of an effective core potential.") @Nullable
        String ecp,

        @Option(help = "The unit of length: angstrom (if left out) or bohr.") @Nullable
        String unit,

        @Option(help = "The molecule's charge.", defaultValue = "0")
        int charge,

        @Option(help = "The number of up minus down electrons.", defaultValue = "0")
        int spin,

        @Option(
                help = "How many of the lowest Hartree-Fock orbitals stay doubly occupied.",
                defaultValue = "0",
                min = 0)
        int frozenCore,

        @Option(help = "An active space of Hartree-Fock orbitals, in place of frozen_core.") @Nullable
        Active active)
        implements Step {
    private static final String FILE = "integrals.npz";

    /** Atoms along z. */
    public record Chain(
            @Option(help = "The element's symbol.", defaultValue = "H")
            String element,

            @Option(help = "The number of atoms.", min = 1, max = Limits.MAX_ORBITALS)
            int count,

            @Option(help = "The distance between neighbours, in the step's unit.", positive = true)
            double distance) {}

    /** The orbitals around the Fermi level that are kept. */
    public record Active(
            @Option(help = "The number of active electrons.", min = 1)
            int electrons,

            @Option(help = "The number of active orbitals.", min = 1, max = Limits.MAX_ORBITALS)
            int orbitals) {}

    public PyscfStep {
        if (Stream.of(atom, chain, chkfile).filter(Objects::nonNull).count() != 1) {
            throw new InputException("give exactly one of 'atom', 'chain' and 'chkfile'");
        }
        if (chkfile != null && (basis != null || ecp != null || unit != null || charge != 0 || spin != 0)) {
            throw new InputException("a chkfile has its own basis, ecp, unit, charge and spin; leave them out");
        }
        if (active != null && frozenCore > 0) {
            throw new InputException("'active' already freezes the other electrons; leave out 'frozen_core'");
        }
        if (unit != null && !isBohr(unit) && !unit.matches("(?iu)a|ang|[aå]ngstr(o|ö|oe)ms?|å")) {
            throw new InputException("the unit '" + unit + "' is unknown; use angstrom or bohr");
        }
    }

    @Override
    public void check(Plan plan) {
        plan.provide(Plan.Item.HAMILTONIAN);
        plan.provide(Plan.Item.ATOMIC_ORBITALS);
        PyscfCalls.check(request()).ifPresent(plan::size);
        SystemCost.tellStart(plan, 3, 3e-6);
    }

    @Override
    public void run(StepContext context) {
        Bundle reply = PyscfCalls.compute(request(), context.team());
        Arrays.stream(reply.get("warnings").texts()).forEach(context::warn);
        if (atom != null) {
            warnOfTitle(Geometry.title(atom), context);
        }
        SystemSteps.start(context, PyscfExport.decode(reply), description(), SystemSteps.HARTREE);
        context.write(FILE, reply);
    }

    /** PySCF's threads do not repeat their bits, and degenerate orbitals could come out otherwise. */
    @Override
    public void restore(StepContext context) {
        context.setHamiltonian(PyscfExport.decode(context.read(FILE)));
    }

    /** The options decide, but a file that says otherwise has probably been misunderstood. */
    private void warnOfTitle(XyzTitle title, StepContext context) {
        title.value("charge|total_charge")
                .filter(value -> value.matches("[+-]?\\d{1,3}(\\.0*)?") && Double.parseDouble(value) != charge)
                .ifPresent(value -> context.warn(title.place() + ": the title gives the charge " + value
                        + ", but 'charge' is " + charge + "; set the option if the title is right"));
        title.value("mult|multiplicity|spin_multiplicity")
                .filter(value -> value.matches("\\d{1,3}") && Integer.parseInt(value) != Math.abs(spin) + 1)
                .ifPresent(value -> context.warn(title.place() + ": the title gives the multiplicity " + value
                        + ", but 'spin' is " + spin + "; if the title is right, set the option to one less than it"));
        if (unit == null && title.value("units?").filter(PyscfStep::isBohr).isPresent()) {
            context.warn(
                    title.place()
                            + ": the title gives the unit bohr, but without 'unit' it is angstrom; add 'unit: bohr' if the title is right");
        }
    }

    /** Such as "H2O in 6-31g, frozen core". */
    private String description() {
        String space = active != null ? ", active space" : frozenCore > 0 ? ", frozen core" : "";
        if (chkfile != null) {
            return "The molecule in " + chkfile.getFileName() + space;
        }
        Bundle request = request();
        return Geometry.formula(request.text("atom")) + " in " + request.text("basis")
                + (charge == 0 ? "" : ", charge " + charge) + space;
    }

    private Bundle request() {
        Bundle request = Bundle.EMPTY
                .with("frozen_core", frozenCore)
                .with("max_bytes", Runtime.getRuntime().maxMemory());
        if (active != null) {
            request = request.with("active_electrons", active.electrons()).with("active_orbitals", active.orbitals());
        }
        if (chkfile != null) {
            if (!Files.isRegularFile(chkfile)) {
                throw new InputException(chkfile + ": there is no such file; paths are relative to the workflow");
            }
            return request.with("chkfile", chkfile.toAbsolutePath().toString());
        }
        return request.with("atom", chain != null ? Geometry.of(chain) : Geometry.read(Objects.requireNonNull(atom)))
                .with("basis", basis == null ? "sto-3g" : basis)
                .with("ecp", ecp == null ? "" : ecp)
                .with("unit", unit != null && isBohr(unit) ? "bohr" : "angstrom")
                .with("charge", charge)
                .with("spin", spin);
    }

    private static boolean isBohr(String unit) {
        return unit.toLowerCase(Locale.ROOT).matches("b|bohrs?|au|a\\.u\\.");
    }
}
