"""Spin-adapted DMRG by block2 on a FCIDUMP, on one core. Needs block2 and NumPy."""

import gzip
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import runs
from numpy.typing import NDArray
from pyblock2.driver.core import DMRGDriver, SymmetryTypes

FIRST_SWEEPS = 8
LATER_SWEEPS = 4
# From one CSF the bonds take these to grow, at little cost.
GROWING_SWEEPS = 2


@dataclass(frozen=True)
class Stage:
    bond_dimension: int
    energy: float
    seconds: float


def sweep(fcidump: Path, bond_dimensions: Sequence[int], reorder: bool = True, csf: str = "") -> list[Stage]:
    """Each bond dimension in turn, with the seconds since the start.

    The first state is the CSF, as in "2+-0" and in the file's order, or else random with the mean field's occupations.
    """
    occupations = _occupations(fcidump)
    with tempfile.TemporaryDirectory() as scratch:
        driver = DMRGDriver(scratch=scratch, symm_type=SymmetryTypes.SU2, n_threads=1, stack_mem=4 << 30)
        driver.read_fcidump(str(_plain(fcidump, Path(scratch))), pg="c1", iprint=0)
        began = time.perf_counter()
        orbitals, electrons, spin = driver.n_sites, driver.n_elec, driver.spin
        h1, h2, core = driver.h1e, driver.unpack_g2e(driver.g2e), driver.ecore
        if reorder and not csf:
            order = driver.orbital_reordering(np.abs(h1), np.abs(h2))
            h1, h2 = h1[np.ix_(order, order)], h2[np.ix_(order, order, order, order)]
            occupations = occupations[order]
        driver.initialize_system(orbitals, electrons, spin, orb_sym=[0] * orbitals)
        mpo = driver.get_qc_mpo(h1e=h1, g2e=h2, ecore=core, iprint=0)
        if csf:
            state = driver.get_mps_from_csf_coefficients([csf], [1.0], tag="KET", iprint=0)
        else:
            state = driver.get_random_mps(tag="KET", bond_dim=bond_dimensions[0], occs=list(occupations))
        stages = []
        for size in bond_dimensions:
            count = LATER_SWEEPS if stages else FIRST_SWEEPS + (GROWING_SWEEPS if csf else 0)
            noises = [1e-4] * (count // 2) + [1e-5] * (count // 2 - 1) + [0]
            energy = driver.dmrg(mpo, state, n_sweeps=count, bond_dims=[size], noises=noises, thrds=[1e-6], tol=0)
            stages.append(Stage(size, float(energy), time.perf_counter() - began))
    return stages


def _occupations(fcidump: Path) -> NDArray[np.float64]:
    """Those of the GHF state, whose time is not counted."""
    with tempfile.TemporaryDirectory() as folder:
        runs.run([{"import": {"file": str(fcidump)}}, {"mean_field": {"type": "ghf"}}], keep=Path(folder))
        orbitals = np.load(Path(folder, "mean_field", "mean_field.npz"))["spin_orbitals"]
    return np.asarray((np.abs(orbitals) ** 2).sum(axis=1).reshape(2, -1).sum(axis=0))


def _plain(fcidump: Path, scratch: Path) -> Path:
    if fcidump.suffix != ".gz":
        return fcidump
    (scratch / "FCIDUMP").write_bytes(gzip.decompress(fcidump.read_bytes()))
    return scratch / "FCIDUMP"
