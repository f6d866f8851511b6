"""Finds atoms that have all their electrons, but a basis made for a core potential."""

from typing import Any

import numpy as np

_LIGHT_SPEED = 137.036


def require_core_potentials(mol: Any, basis: Any) -> None:
    """Raises a ValueError for such an atom. `basis` is as the user gave it; hand-made shells are left alone."""
    from pyscf import gto

    first_atoms = {mol.atom_symbol(atom): atom for atom in reversed(range(mol.natm))}
    for label, atom in first_atoms.items():
        element = mol.atom_pure_symbol(atom)
        name = basis.get(label, basis.get(element, basis.get("default"))) if isinstance(basis, dict) else basis
        if not isinstance(name, str) or "\n" in name or not 2 < mol.atom_charge(atom) == gto.charge(element):
            continue
        # PySCF's own list is incomplete, and its older releases have none.
        listed = hasattr(gto.mole, "bse_predefined_ecp") and gto.mole.bse_predefined_ecp(name, element)[1]
        if listed or not _holds_a_core(mol, atom):
            raise ValueError(
                f"the basis '{name}' has no functions for the core electrons of {element}, and no core potential"
                " replaces them; name the basis's own in 'ecp', or choose an all-electron basis"
            )


def _holds_a_core(mol: Any, atom: int) -> bool:
    """Whether the atom's functions give one electron nearly the 1s energy, -Z^2 / 2.

    All-electron sets reach 98% of it, less up to (Z / c)^2 if contracted for relativity; valence sets about 20%.
    """
    first, last = mol.aoslice_by_atom()[atom, :2]
    shells, charge = (first, last, first, last), mol.atom_charge(atom)
    if first == last:
        return False
    with mol.with_rinv_origin(mol.atom_coord(atom)):
        energy = mol.intor("int1e_kin", shls_slice=shells) - charge * mol.intor("int1e_rinv", shls_slice=shells)
    values, vectors = np.linalg.eigh(mol.intor("int1e_ovlp", shls_slice=shells))
    basis = vectors[:, values > 1e-9] / np.sqrt(values[values > 1e-9])
    share = np.linalg.eigvalsh(basis.T @ energy @ basis)[0] / (-(charge**2) / 2)
    return bool(share > 0.9 - (charge / _LIGHT_SPEED) ** 2)
