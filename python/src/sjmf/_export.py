"""Integrals from PySCF for the `import` step; docs/systems.md gives the layout.

The `pyscf` step carries a copy of this file, so it imports nothing else of the package.
"""

import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

FORMAT = 1
NEGLIGIBLE = 1e-11
# Combinations of normalised atomic orbitals with a smaller overlap eigenvalue are dropped.
DEPENDENT = 1e-6
# Round-off in the integrals grows as 1 / eigenvalue^2. Below this, it is kept to the few orbitals that cause it.
WELL_CONDITIONED = 1e-3
# Compressing more integrals than this takes longer than computing them.
MOST_TO_COMPRESS = 200_000


def export(source: Any, path: str | os.PathLike[str]) -> None:
    """Write the Hamiltonian of a Mole, an SCF object, or the active space of a CASCI or CASSCF object.

    A Mole gives Löwdin's orthogonalised atomic orbitals, an SCF object its own orbitals (those of spin up for UHF),
    and an active space its active orbitals, with the core folded into the energy and the one-body integrals.
    """
    save(arrays_of(source), Path(path))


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
        raise TypeError("periodic systems cannot be exported; write an FCIDUMP of real gamma-point integrals")
    if isinstance(source, mcscf.casci.CASBase):
        return _active_space(source)
    if isinstance(source, scf.hf.SCF):
        return _whole_space(source)
    if isinstance(source, gto.Mole):
        if source.nao == 0:
            raise ValueError("the molecule has no orbitals; call mol.build() first")
        return _whole_space(scf.hf.SCF(source))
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


def _whole_space(mf: Any) -> dict[str, Any]:
    from pyscf import ao2mo, scf

    mol = mf.mol
    general = isinstance(mf, scf.ghf.GHF)
    one_body, overlap = np.asarray(mf.get_hcore()), np.asarray(mf.get_ovlp())
    if general:
        half = len(overlap) // 2
        if np.abs(one_body[:half, half:]).max() > NEGLIGIBLE:
            raise ValueError("spin-orbit coupling cannot be exported; use a spin-free Hamiltonian")
        one_body, overlap = one_body[:half, :half], overlap[:half, :half]
    if one_body.ndim != 2 or np.iscomplexobj(one_body):
        raise ValueError("only a real one-body Hamiltonian that is the same for both spins can be exported")
    if mf.mo_coeff is None or general or np.iscomplexobj(mf.mo_coeff):
        orbitals = orthonormal_orbitals(overlap)
    else:
        orbitals = np.asarray(mf.mo_coeff[0] if isinstance(mf, scf.uhf.UHF) else mf.mo_coeff)
    # A model Hamiltonian lives in _eri, and its molecule has no basis.
    atomic = mol.intor("int2e", aosym="s8") if mf._eri is None else ao2mo.restore(8, mf._eri, len(overlap))
    return _arrays(
        mf,
        orbitals,
        getattr(mf, "nelec", mol.nelec),
        mf.energy_nuc(),
        orbitals.T @ one_body @ orbitals,
        ao2mo.full(atomic, orbitals),
    )


def _active_space(mc: Any) -> dict[str, Any]:
    if mc.mo_coeff is None:
        raise ValueError("the active space has no orbitals; run the SCF calculation first")
    if np.ndim(mc.mo_coeff) != 2 or np.iscomplexobj(mc.mo_coeff):
        raise ValueError("only an active space of real restricted orbitals can be exported")
    one_body, core_energy = mc.get_h1eff()
    orbitals = np.asarray(mc.mo_coeff)[:, mc.ncore : mc.ncore + mc.ncas]
    return _arrays(mc._scf, orbitals, mc.nelecas, core_energy, one_body, mc.get_h2eff())


def _arrays(
    mf: Any, orbitals: Array, electrons: Any, core_energy: float, one_body: Array, two_body: Array
) -> dict[str, Any]:
    from pyscf import ao2mo

    count = orbitals.shape[1]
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
    if mol.nao == len(orbitals):
        norms, values, vectors = _spectrum(mol.intor_symmetric("int1e_ovlp"))
        lowdin = (vectors * np.sqrt(np.abs(values))) @ vectors.T @ (norms[:, None] * orbitals)
        # A model may have replaced the molecule's overlap.
        if np.abs(lowdin.T @ lowdin - np.eye(count)).max() < 1e-6:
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
