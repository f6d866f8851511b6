"""Runs mVMC on a square Hubbard lattice, on one core."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import dice
import numpy as np
from numpy.typing import NDArray

HEADER_LINES = 5
# Its final energy is the mean over this last share of the iterations.
FINAL_SHARE = 0.15


@dataclass(frozen=True)
class Outcome:
    energy: float
    error: float
    seconds: float


def optimize(program: Path, keys: dict[str, object], pairing: NDArray[np.float64] | None, seed: int) -> Outcome:
    """`keys` are those of its standard mode. `vmcdry.out` must lie beside it. With no pairs it draws its own."""
    common = {"model": '"FermionHubbard"', "lattice": '"Tetragonal"', "t": 1.0, "2Sz": 0, "NSPStot": 0, "RndSeed": seed}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "job.in").write_text("".join(f"{key} = {value}\n" for key, value in (common | keys).items()))
        subprocess.run([program.with_name("vmcdry.out"), "job.in"], cwd=folder, check=True, capture_output=True)
        if pairing is not None:
            _write_start(pairing, folder)
        began = time.perf_counter()
        environment = os.environ | dice.ENVIRONMENT | {"OPENBLAS_NUM_THREADS": "1"}
        subprocess.run([program, "-e", "namelist.def"], cwd=folder, env=environment, check=True, capture_output=True)
        seconds = time.perf_counter() - began
        energies = np.loadtxt(folder / "output" / "zvo_out_001.dat", usecols=0)
    last = energies[-max(2, int(FINAL_SHARE * len(energies))) :]
    return Outcome(float(last.mean()), float(last.std(ddof=1) / np.sqrt(len(last))), seconds)


def _write_start(pairing: NDArray[np.float64], folder: Path) -> None:
    """Each row of orbitalidx.def has two sites, their parameter and, across an antiperiodic edge, its sign."""
    lines = (folder / "orbitalidx.def").read_text().splitlines()[HEADER_LINES : HEADER_LINES + pairing.size]
    shared: dict[int, list[float]] = {}
    for line in lines:
        i, j, parameter, *sign = map(int, line.split())
        shared.setdefault(parameter, []).append(pairing[i, j] * (sign[0] if sign else 1))
    if max(np.ptp(values) for values in shared.values()) > 1e-6 * np.abs(pairing).max():
        raise SystemExit("the start does not have the symmetry of mVMC's parameters")
    rows = [f"{parameter} {values[0]:.15e} 0" for parameter, values in sorted(shared.items())]
    (folder / "start.def").write_text("\n".join(["===", f"NOrbitalIdx {len(rows)}", "===", "===", "===", *rows, ""]))
    with (folder / "namelist.def").open("a") as names:
        names.write("InOrbital start.def\n")
