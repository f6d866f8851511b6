"""Spin-adapted DMRG by block2 on a FCIDUMP, on one core. Needs block2 and NumPy."""

import gzip
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from pyblock2.driver.core import DMRGDriver, SymmetryTypes

FIRST_SWEEPS = 8
LATER_SWEEPS = 4


@dataclass(frozen=True)
class Stage:
    bond_dimension: int
    energy: float
    seconds: float


def sweep(fcidump: Path, bond_dimensions: Sequence[int], reorder: bool = True) -> list[Stage]:
    """Each bond dimension in turn, with the seconds since the start. The first state has even occupations."""
    with tempfile.TemporaryDirectory() as scratch:
        driver = DMRGDriver(scratch=scratch, symm_type=SymmetryTypes.SU2, n_threads=1, stack_mem=4 << 30)
        driver.read_fcidump(str(_plain(fcidump, Path(scratch))), pg="c1", iprint=0)
        began = time.perf_counter()
        orbitals, electrons, spin = driver.n_sites, driver.n_elec, driver.spin
        h1, h2, core = driver.h1e, driver.unpack_g2e(driver.g2e), driver.ecore
        if reorder:
            order = driver.orbital_reordering(np.abs(h1), np.abs(h2))
            h1, h2 = h1[np.ix_(order, order)], h2[np.ix_(order, order, order, order)]
        driver.initialize_system(orbitals, electrons, spin, orb_sym=[0] * orbitals)
        mpo = driver.get_qc_mpo(h1e=h1, g2e=h2, ecore=core, iprint=0)
        state = driver.get_random_mps(tag="KET", bond_dim=bond_dimensions[0], occs=[electrons / orbitals] * orbitals)
        stages = []
        for size in bond_dimensions:
            count = LATER_SWEEPS if stages else FIRST_SWEEPS
            noises = [1e-4] * (count // 2) + [1e-5] * (count // 2 - 1) + [0]
            energy = driver.dmrg(mpo, state, n_sweeps=count, bond_dims=[size], noises=noises, thrds=[1e-6], tol=0)
            stages.append(Stage(size, float(energy), time.perf_counter() - began))
    return stages


def _plain(fcidump: Path, scratch: Path) -> Path:
    if fcidump.suffix != ".gz":
        return fcidump
    (scratch / "FCIDUMP").write_bytes(gzip.decompress(fcidump.read_bytes()))
    return scratch / "FCIDUMP"
