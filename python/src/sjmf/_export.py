"""Integrals from PySCF for the `import` step; docs/systems.md gives the layout.

The `pyscf` step carries copies of this file and of those that it imports; its pom.xml and Python.java list them.
"""

import math
import os
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._cores import require_core_potentials
from ._guard import check_active_space, check_scf
from ._permutations import eightfold_two_body, symmetric_one_body

Array = NDArray[Any]

FORMAT = 1
NEGLIGIBLE = 1e-11
# Combinations of normalised atomic orbitals with a smaller overlap eigenvalue are dropped.
DEPENDENT = 1e-6
# Round-off in the integrals grows as 1 / eigenvalue^2. Below this, it is kept to the few orbitals that cause it.
WELL_CONDITIONED = 1e-3
# Compressing more integrals than this takes longer than computing them.
MOST_TO_COMPRESS = 200_000


class PeriodicError(ValueError, TypeError):
    """Callers may catch either kind."""


def export(source: Any, path: str | os.PathLike[str]) -> None:
    """Write the Hamiltonian of a Mole, an SCF object, or the active space of a CASCI or CASSCF object.

    A Mole gives Löwdin's orthogonalised atomic orbitals, an SCF object its own orbitals (those of spin up for UHF),
    and an active space its active orbitals, with the core folded into the energy and the one-body integrals.
    A source that holds more than such a Hamiltonian, such as a solvent, raises a ValueError.
    """
    arrays = arrays_of(source)
    for text in arrays.get("warnings", ()):
        warnings.warn(str(text), stacklevel=2)
    save(arrays, Path(path))


def save(arrays: dict[str, Any], path: Path) -> None:
    """Write under exactly this name, and leave an earlier file as it was if that fails."""
    small = sum(np.size(array) for array in arrays.values()) <= MOST_TO_COMPRESS
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("wb") as file:
            (np.savez_compressed if small else np.savez)(file, **arrays)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def arrays_of(source: Any) -> dict[str, Any]:
    """The arrays that `export` writes."""
    from pyscf import gto, mcscf, scf

    mol = getattr(source, "mol", source)
    if hasattr(mol, "lattice_vectors"):
        raise PeriodicError("periodic systems cannot be exported; write an FCIDUMP of real gamma-point integrals")
    if isinstance(mol, gto.Mole):
        require_core_potentials(mol, mol.basis)
    if isinstance(source, mcscf.casci.CASBase):
        return _active_space(source)
    if isinstance(source, scf.hf.SCF):
        return _whole_space(source)
    if isinstance(source, gto.Mole):
        if source.nbas == 0:
            raise ValueError("the molecule has no orbitals; call mol.build() first, or export a model's SCF object")
        return _whole_space(scf.hf.SCF(source), check=False)
    raise TypeError(f"expected a PySCF Mole, SCF, CASCI or CASSCF object, but got {type(source).__name__}")


def orthonormal_orbitals(overlap: Array) -> Array:
    """Löwdin's orbitals or, for a nearly dependent basis, the overlap's eigenvectors without the dependent ones."""
    norms, values, vectors = _spectrum(overlap)
    kept = values > DEPENDENT
    canonical: Array = vectors[:, kept] / np.sqrt(values[kept]) / norms[:, None]
    return canonical @ vectors.T if values[0] > WELL_CONDITIONED else canonical


def _spectrum(overlap: Array) -> tuple[Array, Array, Array]:
    norms = np.sqrt(overlap.diagonal())
    values, vectors = np.linalg.eigh(overlap / np.outer(norms, norms))
    return norms, values, vectors


def _whole_space(mf: Any, check: bool = True) -> dict[str, Any]:
    from pyscf import ao2mo, scf

    mol = mf.mol
    general = isinstance(mf, scf.ghf.GHF)
    one_body, overlap = _spin_free(np.asarray(mf.get_hcore()), general), np.asarray(mf.get_ovlp())
    if general:
        overlap = overlap[: len(one_body), : len(one_body)]
    if overlap.shape != one_body.shape or (mf._eri is None and mol.nao_nr() != len(overlap)):
        raise ValueError(
            "the integrals are not all in one basis of spatial orbitals; spinors cannot be exported, and a model needs"
            " get_hcore, get_ovlp and _eri"
        )
    one_body, overlap = symmetric_one_body(one_body), symmetric_one_body(overlap)
    if mf.mo_coeff is None or general or np.iscomplexobj(mf.mo_coeff):
        orbitals = orthonormal_orbitals(overlap)
    else:
        orbitals = np.asarray(mf.mo_coeff[0] if isinstance(mf, scf.uhf.UHF) else mf.mo_coeff)
        if len(orbitals) != len(overlap) or not _orthonormal(orbitals.T @ overlap @ orbitals, 1e-5):
            raise ValueError("the orbitals are not orthonormal; if the molecule has changed, reset and rerun the SCF")
    # A model Hamiltonian lives in _eri, and its molecule has no basis.
    atomic = mol.intor("int2e", aosym="s8") if mf._eri is None else eightfold_two_body(mf._eri, len(overlap))
    arrays = _arrays(
        mf,
        orbitals,
        getattr(mf, "nelec", mol.nelec),
        mf.energy_nuc(),
        orbitals.T @ one_body @ orbitals,
        ao2mo.full(atomic, orbitals),
    )
    if check:
        check_scf(mf, atomic, arrays)
    return arrays


def _spin_free(one_body: Array, general: bool) -> Array:
    """h for one spin, from a GHF object's four blocks or a UHF object's two."""
    if general:
        half = len(one_body) // 2
        if np.abs(one_body[:half, half:]).max() > NEGLIGIBLE:
            raise ValueError("spin-orbit coupling or a magnetic field cannot be exported; use a spin-free Hamiltonian")
        one_body = np.array([one_body[:half, :half], one_body[half:, half:]])
    if one_body.ndim == 2:
        return one_body
    if not np.allclose(one_body[0], one_body[1], rtol=NEGLIGIBLE, atol=NEGLIGIBLE):
        raise ValueError(
            "the one-body Hamiltonian differs between the spins, as in a magnetic field; use a spin-free one"
        )
    return np.asarray(one_body[0])


def _orthonormal(overlap: Array, tolerance: float) -> bool:
    return bool(np.abs(overlap - np.eye(len(overlap))).max() < tolerance)


def _active_space(mc: Any) -> dict[str, Any]:
    if mc.mo_coeff is None:
        raise ValueError("the active space has no orbitals; run the SCF calculation first")
    if np.ndim(mc.mo_coeff) != 2 or np.iscomplexobj(mc.mo_coeff):
        raise ValueError("only an active space of real restricted orbitals can be exported")
    # PySCF's transformation packs a model's integrals without looking.
    if getattr(mc._scf, "_eri", None) is not None:
        eightfold_two_body(mc._scf._eri, len(mc.mo_coeff))
    if np.shape(mc.get_hcore()) != (len(mc.mo_coeff),) * 2:
        raise ValueError("only a one-body Hamiltonian that is the same for both spins can be exported")
    one_body, core_energy = mc.get_h1eff()
    orbitals = np.asarray(mc.mo_coeff)[:, mc.ncore : mc.ncore + mc.ncas]
    electrons, notes = _sought_state(mc)
    two_body = eightfold_two_body(mc.get_h2eff(), mc.ncas)
    arrays = _arrays(mc._scf, orbitals, electrons, core_energy, symmetric_one_body(one_body), two_body)
    notes += check_active_space(mc, arrays)
    return arrays | {"warnings": np.array(notes)} if notes else arrays


def _sought_state(mc: Any) -> tuple[tuple[int, int], list[str]]:
    """The up and down electrons of the state that the solver seeks, and a warning for what counts cannot say."""
    solver, total = mc.fcisolver, int(np.sum(mc.nelecas))
    excess = getattr(solver, "spin", None)
    if excess is None:
        excess = mc.nelecas[0] - mc.nelecas[1] if np.ndim(mc.nelecas) else total % 2
    spin = getattr(solver, "total_spin", None)
    if hasattr(solver, "ss_penalty"):
        spin = abs(excess) / 2 if solver.ss_value is None else math.sqrt(solver.ss_value + 0.25) - 0.5
    # With Sz = S, no state of lower spin is left.
    if spin is not None and round(2 * spin) > abs(excess):
        excess = round(2 * spin)
    if (total + excess) % 2 or abs(excess) > total:
        raise ValueError(f"the solver's spin, 2 S = {excess}, is impossible for {total} active electrons")
    choices = {
        "total spin": spin is not None or getattr(solver, "singlet", False),
        "spatial symmetry": getattr(solver, "wfnsym", None) not in (None, 0),
        "excited states": getattr(solver, "nroots", 1) > 1,
    }
    lost = " and ".join(name for name, chosen in choices.items() if chosen)
    up, down = (total + excess) // 2, (total - excess) // 2
    note = (
        f"the export does not hold the solver's choice of {lost}: a workflow seeks the lowest state of {up} up and"
        f" {down} down electrons, unless its wavefunction has a total_spin or a sector"
    )
    return (up, down), [note] if lost else []


def _arrays(
    mf: Any, orbitals: Array, electrons: Any, core_energy: float, one_body: Array, two_body: Array
) -> dict[str, Any]:
    from pyscf import ao2mo

    count = orbitals.shape[1]
    if not 0 <= min(electrons) <= max(electrons) <= count:
        raise ValueError(f"{electrons[0]} up and {electrons[1]} down electrons do not fit in {count} orbitals")
    packed = ao2mo.restore(8, np.asarray(two_body), count).ravel()
    arrays = {
        "format": FORMAT,
        "electrons": np.array(electrons, dtype=np.int64),
        "core_energy": float(core_energy),
        "one_body": (one_body + one_body.T) / 2,
        "two_body": np.where(np.abs(packed) < NEGLIGIBLE, 0.0, packed),
        "coefficients": orbitals,
    }
    mol = mf.mol
    if mol.nbas and mol.nao_nr() == len(orbitals):
        norms, values, vectors = _spectrum(mol.intor_symmetric("int1e_ovlp"))
        lowdin = (vectors * np.sqrt(np.abs(values))) @ vectors.T @ (norms[:, None] * orbitals)
        # A model may have replaced the molecule's overlap.
        if _orthonormal(lowdin.T @ lowdin, 1e-6):
            arrays |= {"ao_lowdin": lowdin, "ao_labels": _labels(mol), "ao_centres": mol.atom_coords()}
    return arrays


def _labels(mol: Any) -> Array:
    """(atom, n, l, m) of each atomic orbital, with l = -1 for a Cartesian function beyond p."""
    angular: list[tuple[int, int]] = []
    for shell in range(mol.nbas):
        ell = mol.bas_angular(shell)
        if ell == 1:
            components = [(1, 1), (1, -1), (1, 0)]
        elif mol.cart and ell > 1:
            components = [(-1, 0)] * ((ell + 1) * (ell + 2) // 2)
        else:
            components = [(ell, m) for m in range(-ell, ell + 1)]
        angular += components * mol.bas_nctr(shell)
    shells = [(atom, int(shell[:-1])) for atom, _, shell, _ in mol.ao_labels(fmt=False)]
    return np.hstack([shells, angular]).astype(np.int64)
