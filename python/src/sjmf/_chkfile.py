"""Reads a PySCF chkfile without evaluating its text, and checks its energy against the Hamiltonian that SJMF builds."""

import ast
import json
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._cores import require_core_potentials
from ._guard import TOLERANCE, Array
from ._methods import explain_scf_energy, two_body_fields

# A file's active space is diagonalised, to see which state it held, up to this many determinants.
_MOST_DETERMINANTS = 20_000
_HOLDS_MORE = (
    "the calculation had something that a chkfile does not record, such as X2C, a solvent, a field or an uncommon"
    " functional or fitting basis; call sjmf.export on its PySCF object instead"
)
_MIXED = "two calculations have written to it; give each its own chkfile"


@dataclass(frozen=True)
class Space:
    """The numbers of core and active orbitals, and of active up and down electrons."""

    core: int
    count: int
    electrons: list[int]


def load(path: str, warnings: list[str]) -> tuple[Any, Array, Space | None]:
    """The molecule, orbitals and any active space; a ValueError if they do not give the file's own energy."""
    from pyscf import lib

    try:
        saved = json.loads(lib.chkfile.load(path, "mol"))
        if saved.get("a") is not None:
            raise ValueError("it holds a periodic cell")
        mol = _molecule(saved)
        group = lib.chkfile.load(path, "mcscf") or lib.chkfile.load(path, "scf")
        orbitals = np.asarray(group["mo_coeff"])
        space = None
        if "ncas" in group and orbitals.ndim == 2:
            space = Space(int(group["ncore"]), int(group["ncas"]), [int(n) for n in group["nelecas"]])
    except (OSError, KeyError, ValueError, TypeError, RuntimeError, AttributeError) as error:
        raise ValueError(f"this is not the chkfile of a molecule's SCF or CASSCF calculation ({error})") from error
    if orbitals.dtype.kind != "f" or orbitals.ndim not in (2, 3) or ("ncas" in group and space is None):
        raise ValueError("only a molecule's real RHF, ROHF, UHF or CASSCF orbitals can be used")
    first = orbitals[0] if orbitals.ndim == 3 else orbitals
    if len(first) != mol.nao or not np.allclose(
        first.T @ mol.intor_symmetric("int1e_ovlp") @ first, np.eye(first.shape[1]), atol=1e-6
    ):
        raise ValueError(
            "the orbitals do not belong to the file's molecule: they are GHF or a model's, for which use sjmf.export,"
            f" or {_MIXED}"
        )
    # The shells are built. The names say which core potential and which fitting basis go with them.
    mol.basis = _names(saved.get("basis")) or mol.basis
    require_core_potentials(mol, mol.basis)
    if not np.any(group.get("e_tot", 0)) or (space is None and "mo_occ" not in group):
        warnings.append(
            "the chkfile has no energy, so any change that was made to its Hamiltonian goes unnoticed"
            "; if there was one, use sjmf.export"
        )
    elif space is None:
        _check_scf(mol, orbitals, group, warnings)
    else:
        space = _check_active_space(mol, group, space, warnings)
        _compare_groups(mol, lib.chkfile.load(path, "scf"), space, warnings)
    return mol, first, space


def _molecule(saved: dict[str, Any]) -> Any:
    """From the fields that are plain JSON."""
    from pyscf import gto

    return gto.M(
        atom=[(str(symbol), [float(x) for x in place]) for symbol, place in saved["_atom"]],
        unit="bohr",
        basis=saved["_basis"],
        ecp=saved.get("_ecp"),
        pseudo=saved.get("_pseudo") or None,
        nucmod=saved.get("nucmod", {}),
        charge=int(saved.get("charge", 0)),
        spin=int(saved.get("spin") or 0),
        cart=bool(saved.get("cart", False)),
        verbose=0,
    )


def _names(text: Any) -> Any:
    """The basis as the user gave it, if that was by name."""
    try:
        basis = ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return None
    names = basis.values() if isinstance(basis, dict) else [basis]
    return basis if all(isinstance(name, str) and "\n" not in name for name in names) else None


def _check_scf(mol: Any, orbitals: Array, group: dict[str, Any], warnings: list[str]) -> None:
    """Also gives `mol` the charge and spin of the occupations, which an SCF object can set apart from it."""
    occupations = np.asarray(group["mo_occ"], dtype=float)
    if occupations.shape != orbitals.shape[:-2] + orbitals.shape[-1:]:
        raise ValueError("the occupations do not match the orbitals")
    if occupations.ndim == 1:
        larger = np.minimum(occupations, 1) if mol.spin else occupations / 2
        occupations = np.array([larger, occupations - larger])[:: -1 if mol.spin < 0 else 1]
    counts = occupations.sum(axis=1)
    if np.allclose(counts, counts.round(), atol=0.01):
        mol.charge += mol.nelectron - round(counts.sum())
        mol.spin = round(counts[0] - counts[1])
    elif np.abs(counts - mol.nelec).max() > 0.5 or abs(counts.sum() - mol.nelectron) > 0.01:
        raise ValueError(f"the occupations add up to {counts.round(3)} electrons, but the molecule has {mol.nelec}")
    densities = (orbitals * occupations[:, None, :]) @ orbitals.swapaxes(-1, -2)
    miss, note = explain_scf_energy(mol, densities, float(group["e_tot"]))
    if miss:
        raise ValueError(f"its energy differs by {miss:.2e} Eh from that of its orbitals, so {_HOLDS_MORE}")
    warnings.extend(note)


def _check_active_space(mol: Any, group: dict[str, Any], space: Space, warnings: list[str]) -> Space:
    electrons = 2 * space.core + sum(space.electrons)
    if electrons != mol.nelectron:
        raise ValueError(f"its CASSCF has {electrons} electrons and its molecule {mol.nelectron}, so {_MIXED}")
    total, active = (float(np.ravel(group.get(key, np.nan))[0]) for key in ("e_tot", "e_cas"))
    misses = []
    for _, fields in two_body_fields(mol):
        misses.append(_miss(mol, group, space, total - active, fields))
        if abs(misses[-1]) < TOLERANCE or math.isnan(active):
            break
    else:
        raise ValueError(f"its energy differs by {misses[0]:.2e} Eh from that of its orbitals, so {_HOLDS_MORE}")
    # Density fitting moves the total by far less than the gap to another state.
    return _state(mol, group["mo_coeff"], space, total, 1e-5 if len(misses) == 1 else 2e-3, warnings)


def _compare_groups(mol: Any, scf: dict[str, Any] | None, space: Space, warnings: list[str]) -> None:
    """An SCF leaves an older CASSCF in the file, and nothing says which came last."""
    stale = "the chkfile's CASSCF is used, but may be left from an earlier calculation"
    if space.electrons[0] - space.electrons[1] != mol.spin:
        warnings.append(
            f"{stale}: it has {space.electrons} active electrons, and the molecule has spin {mol.spin}"
            "; if so, delete the chkfile and run PySCF again"
        )
    if scf:
        try:
            _check_scf(mol.copy(), np.asarray(scf["mo_coeff"]), scf, [])
        except (ValueError, KeyError):
            warnings.append(
                f"{stale}: the SCF beside it had another Hamiltonian or an uncommon method"
                "; if so, delete the chkfile and run PySCF again"
            )


def _miss(mol: Any, group: dict[str, Any], space: Space, stored_core: float, fields: Any) -> float:
    """The error of the core energy or, since without a core that says nothing of h, of the orbital energies."""
    orbitals, one_body = group["mo_coeff"], mol.RHF().get_hcore()

    def mean_field(density: Array) -> Array:
        coulomb, exchange = fields(density)
        return np.asarray(coulomb - exchange / 2)

    core = 2 * orbitals[:, : space.core] @ orbitals[:, : space.core].T
    miss = stored_core - mol.energy_nuc() - np.vdot(one_body + mean_field(core) / 2, core)
    if abs(miss) < TOLERANCE and not space.core and "casdm1" in group and np.ndim(group.get("mo_energy", 0)) == 1:
        active = orbitals[:, : space.count]
        fock = one_body + mean_field(active @ group["casdm1"] @ active.T)
        errors = group["mo_energy"] - np.einsum("pi,pq,qi->i", orbitals, fock, orbitals)
        if np.abs(errors).max() > 10 * TOLERANCE:
            return float(max(errors, key=abs))
    return float(miss)


def _state(mol: Any, orbitals: Array, space: Space, energy: float, tolerance: float, warnings: list[str]) -> Space:
    """The space with the spin at which the file's energy is the lowest: a solver's own spin is not recorded."""
    from pyscf import mcscf

    up, down = space.electrons
    if math.comb(space.count, up) * math.comb(space.count, down) > _MOST_DETERMINANTS:
        return space
    lowest: list[float] = []
    while down >= 0 and up <= space.count and (not lowest or lowest[-1] < energy):
        casci = mcscf.CASCI(mol.RHF(), space.count, (up, down), ncore=space.core).set(canonicalization=False)
        lowest.append(casci.kernel(orbitals)[0])
        if abs(lowest[-1] - energy) < tolerance:
            return Space(space.core, space.count, [up, down])
        up, down = up + 1, down - 1
    warnings.append(
        f"the chkfile's energy is {energy:.6f}, but the lowest of its active space is {lowest[0]:.6f};"
        " a chkfile does not record a choice of root, spin or symmetry, an average, or an approximate solver."
        " If you chose a state, choose it again in the workflow"
    )
    return space
