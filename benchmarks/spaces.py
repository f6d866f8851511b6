"""Six active spaces that differ in kind, each in the orbitals that a user would have at hand. Needs PySCF."""

import itertools
import math
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pyscf import gto, lo, mcscf, scf
from pyscf.mcscf import avas
from pyscf.tools import fcidump

Atoms = list[tuple[str, tuple[float, float, float]]]
Space = mcscf.casci.CASCI

CC, CH = 1.40, 1.09
HALF_ROOT_3 = math.sqrt(3) / 2


def lowest_orbitals(atoms: Atoms, basis: str, electrons: int, orbitals: int, spin: int = 0) -> Space:
    """Canonical orbitals above a frozen core."""
    return mcscf.CASCI(scf.RHF(gto.M(atom=atoms, basis=basis, spin=spin, verbose=0)).run(), orbitals, electrons)


def of_atomic_orbitals(atoms: Atoms, basis: str, labels: list[str]) -> Space:
    """The atomic valence active space (AVAS) of these orbitals."""
    mean_field = scf.RHF(gto.M(atom=atoms, basis=basis, verbose=0)).run()
    orbitals, electrons, coefficients = avas.avas(mean_field, labels)
    space = mcscf.CASCI(mean_field, orbitals, electrons)
    space.mo_coeff = coefficients
    return space


def pi_space(carbons: list[tuple[float, float]]) -> Space:
    """A flat hydrocarbon. Each carbon's bonds are 120 degrees apart, and those that find no carbon get a hydrogen."""
    sites = [complex(x, y) for x, y in carbons]
    atoms: Atoms = [("C", (site.real, site.imag, 0)) for site in sites]
    for site in sites:
        bonds = [(other - site) / abs(other - site) for other in sites if 0 < abs(other - site) < 1.2 * CC]
        for turn in (1j ** (4 / 3), 1j ** (-4 / 3)):
            if all(abs(bonds[0] * turn - bond) > 0.5 for bond in bonds):
                place = site + CH * bonds[0] * turn
                atoms.append(("H", (place.real, place.imag, 0)))
    return of_atomic_orbitals(atoms, "sto-3g", ["C 2pz"])


def acene(rings: int) -> Space:
    rows = [(k * CC * HALF_ROOT_3, CC * (0.5 + k % 2 / 2)) for k in range(2 * rings + 1)]
    return pi_space([(x, side * y) for x, y in rows for side in (1, -1)])


def polyene(carbons: int) -> Space:
    """All-trans, with bonds of 1.35 and 1.45 Å in turn."""
    bonds = [(1.45 if k % 2 else 1.35) * complex(HALF_ROOT_3, (-1) ** k / 2) for k in range(carbons - 1)]
    return pi_space([(site.real, site.imag) for site in itertools.accumulate(bonds, initial=0j)])


def bent(centre: str, end: str, bond: float, degrees: float) -> Atoms:
    x, y = bond * math.sin(math.radians(degrees / 2)), bond * math.cos(math.radians(degrees / 2))
    return [(centre, (0, 0, 0)), (end, (x, y, 0)), (end, (-x, y, 0))]


def hydrogen_block(spacing: float) -> Space:
    cells = itertools.product(range(2), range(2), range(3))
    return lowest_orbitals([("H", (spacing * x, spacing * y, spacing * z)) for x, y, z in cells], "sto-6g", 12, 12)


SPACES: dict[str, Callable[[], Space]] = {
    "cn": lambda: lowest_orbitals([("C", (0, 0, 0)), ("N", (0, 0, 1.172))], "cc-pvdz", 9, 12, spin=1),
    "tio2": lambda: of_atomic_orbitals(bent("Ti", "O", 1.65, 112), "def2-svp", ["Ti 3d", "O 2p"]),
    "naphthalene": lambda: acene(2),
    "water": lambda: lowest_orbitals(bent("O", "H", 1.92, 104.5), "6-31g", 8, 12),
    "h12": lambda: hydrogen_block(1.5),
    "c20h22": lambda: polyene(20),
}


def write(space: Space, file: Path, localised: bool = False) -> None:
    """Writes the FCIDUMP. DMRG needs the orbitals localised."""
    coefficients: NDArray[np.float64] = space.mo_coeff.copy()
    active = slice(space.ncore, space.ncore + space.ncas)
    if localised:
        coefficients[:, active] = lo.Boys(space.mol, lo.cholesky_mos(coefficients[:, active])).kernel()
    h1, core = space.get_h1eff(coefficients)
    fcidump.from_integrals(str(file), h1, space.get_h2eff(coefficients), space.ncas, space.nelecas, core)
