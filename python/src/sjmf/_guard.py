"""Recomputes a PySCF object's own energy from its export, and refuses an export that has lost a part of it."""

import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# In Eh.
TOLERANCE = 1e-6
# The most that density fitting explains, in Eh for each electron.
_FITTING_ERROR = 5e-3
# A state whose active energy is right to this, in Eh, still belongs to the object's orbitals.
_SAME_STATE = 1e-4


def mean_field_energy(one_body: Array, densities: Array, coulomb: Array, exchange: Array) -> float:
    """tr(h D) + (tr(J D) - sum of tr(K D) over spins) / 2; all but `one_body` are given for up and for down."""
    return float(np.vdot(one_body + coulomb.sum(axis=0) / 2, densities.sum(axis=0)) - np.vdot(exchange, densities) / 2)


def check_scf(mf: Any, atomic: Array, arrays: dict[str, Any]) -> None:
    """Compares the energy that `mf` gives a determinant with the export's. `atomic` holds the exact (pq|rs).

    The determinant is not the object's own, which may be missing or out of date, or blind to a field by symmetry.
    """
    from pyscf import scf

    _check_electrons(mf, arrays["electrons"])
    restricted = not isinstance(mf, (scf.uhf.UHF, scf.rohf.ROHF, scf.ghf.GHF))
    densities = _probe(arrays["one_body"], arrays["electrons"])
    if restricted:
        densities[:] = densities.mean(axis=0)
    fields = scf.hf.dot_eri_dm(arrays["two_body"], densities, hermi=1)
    exported = arrays["core_energy"] + mean_field_energy(arrays["one_body"], densities, *fields)

    orbitals = arrays["coefficients"]
    up, down = orbitals @ densities @ orbitals.T
    density = up + down if restricted else np.array([up, down])
    if isinstance(mf, scf.ghf.GHF):
        density = np.block([[up, 0 * up], [0 * up, down]])
    # Round-off grows with the square of the density, which is large in a nearly dependent basis.
    tolerance = TOLERANCE + 1e-15 * np.abs(density).sum() ** 2
    twin = _hartree_fock(mf)
    if getattr(vars(mf).get("with_df"), "_cderi", None) is not None:
        # The user may have put other integrals there.
        _compare(mf, twin.energy_tot(density), exported, tolerance + _FITTING_ERROR * arrays["electrons"].sum())
    for approximation in ("undo_df", "undo_sgx"):
        if hasattr(type(twin), approximation):
            twin = getattr(twin, approximation)()
    twin._eri = atomic
    _compare(mf, twin.energy_tot(density), exported, tolerance)


def check_active_space(mc: Any, arrays: dict[str, Any]) -> list[str]:
    """Compares the energy of `mc` with that of its density matrices in the export, and returns any warnings."""
    from pyscf import ao2mo

    # Before a run there is no energy in which it would show.
    if getattr(mc, "with_solvent", None) is not None:
        raise ValueError(
            "a solvent responds to the state, so no Hamiltonian holds it; export mc.undo_solvent() for the gas phase,"
            " or keep the solvent and use sjmf.Solver"
        )
    if mc.ci is None or mc.e_cas is None or np.ndim(mc.e_cas) > 1:
        return []
    # MC-PDFT keeps the Hamiltonian's energy apart from the functional's.
    total = mc.e_tot if getattr(mc, "e_mcscf", None) is None else mc.e_mcscf
    ci, active = (mc.ci[0], mc.e_cas[0]) if np.ndim(mc.e_cas) else (mc.ci, mc.e_cas)
    if np.ndim(total):
        total = total[0] if np.ndim(mc.e_cas) else np.dot(mc.weights, total)
    try:
        rdm1, rdm2 = mc.fcisolver.make_rdm12(ci, mc.ncas, mc.nelecas)
    except (AttributeError, AssertionError, TypeError, ValueError, RuntimeError) as error:
        return [f"the export was not checked against the object's energy, for want of density matrices ({error!r})"]
    exported = np.vdot(arrays["one_body"], rdm1) + np.vdot(ao2mo.restore(1, arrays["two_body"], mc.ncas), rdm2) / 2
    if abs(exported - active) < _SAME_STATE:
        _compare(mc, total - active, arrays["core_energy"], TOLERANCE)
        return []
    return [
        f"the object's energy is {total:.6f}, but its state has {exported + arrays['core_energy']:.6f} in the export;"
        " that is harmless only if its orbitals or Hamiltonian were changed after it ran"
    ]


def _compare(source: Any, own: float, exported: float, tolerance: float) -> None:
    if not abs(own - exported) <= tolerance:
        raise ValueError(
            f"this {type(source).__name__} object holds more than a fixed spin-free Hamiltonian, such as a solvent or"
            f" a changed interaction: its energy differs from the export's by {own - exported:.2e} Eh for the same"
            " state; export an object without that term, or put the term in get_hcore, energy_nuc or _eri"
        )


def _probe(one_body: Array, electrons: Array) -> Array:
    """The densities of a determinant of low energy and no symmetry."""
    count = len(one_body)
    shake = np.random.default_rng(0).normal(scale=0.2 / np.sqrt(count), size=(2, count, count))
    up, down = np.linalg.qr(np.linalg.eigh(one_body)[1] + shake)[0]
    return np.array([each[:, :n] @ each[:, :n].T for each, n in zip((up, down), electrons, strict=True)])


def _hartree_fock(mf: Any) -> Any:
    """A silent copy without a functional or dispersion, which only stand in for the correlation that SJMF computes."""
    from pyscf import dft, lib, scf

    twin = mf.copy()
    # An energy leaves traces in these parts, such as the solvent's charges.
    vars(twin).update({k: copy.copy(v) for k, v in vars(mf).items() if isinstance(v, dict)})
    vars(twin).update({k: v.copy() for k, v in vars(mf).items() if isinstance(v, lib.StreamObject) and k != "mol"})
    twin.verbose, twin.disp = 0, False
    if isinstance(mf, scf.hf.KohnShamDFT):
        twin._numint = type(mf._numint)()
        twin.xc, twin.nlc = "hf", ""
        twin.grids, twin.small_rho_cutoff = dft.Grids(mf.mol).set(level=0, verbose=0), 0
    return twin


def _check_electrons(mf: Any, electrons: Array) -> None:
    """A rule for occupying orbitals can override the counts. Occupations that are merely old are no objection."""

    def differ(occupations: Any) -> bool:
        counts = np.sum(occupations, axis=-1)
        return bool(np.abs(counts - (electrons if np.ndim(counts) else electrons.sum())).max() > 0.01)

    if mf.mo_occ is None or mf.mo_energy is None or not differ(mf.mo_occ):
        return
    if differ(mf.get_occ(mf.mo_energy, mf.mo_coeff)):
        raise ValueError(
            f"the object's occupations add up to {np.sum(mf.mo_occ, axis=-1).round(3)} electrons, but its charge and"
            f" spin give {electrons[0]} up and {electrons[1]} down; make them agree"
        )
