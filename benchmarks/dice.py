"""Times the VMC program of Dice on a benchmark state, on one core."""

import gzip
import json
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

BLOCKS = 60

# One Open MPI rank that stays on this machine, also in a container.
ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}


@dataclass(frozen=True)
class Timing:
    energy: float
    error: float
    seconds: float
    step_microseconds: float


def measure(program: Path, case: Path, seconds: float) -> Timing:
    """The error is the scatter of the blocks, since the one that Dice prints is far too large for molecules."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_state(case, folder)
        _, trial = _blocks(program, folder, case, steps=1000, count=2)
        steps = int(seconds / BLOCKS / (trial / 2000))
        energies, elapsed = _blocks(program, folder, case, steps, BLOCKS)
    error = energies.std(ddof=1) / np.sqrt(BLOCKS)
    return Timing(float(energies.mean()), float(error), elapsed, 1e6 * elapsed / (steps * BLOCKS))


def _write_state(case: Path, folder: Path) -> None:
    with gzip.open(case / "FCIDUMP.gz") as packed, (folder / "FCIDUMP").open("wb") as plain:
        shutil.copyfileobj(packed, plain)
    state = np.load(case / "wavefunction.npz")
    c, v = state["orbitals"], state["jastrow"]
    m = len(c) // 2
    # Dice reads a square matrix of orbitals, and a Jastrow of factors with the two spins of an orbital adjacent.
    with (folder / "hf.txt").open("w") as file:
        for row in c.tolist():
            print(*(f"({z.real!r},{z.imag!r})" for z in row + [0j] * (2 * m - len(row))), file=file)
    order = [p + spin * m for p in range(m) for spin in range(2)]
    np.savetxt(folder / "Jastrow.txt", np.exp(v[order][:, order]))
    filled = _likely_determinant(c, v)
    (folder / "bestDet").write_text("1. " + " ".join("0ab2"[filled[p] + 2 * filled[m + p]] for p in range(m)) + "\n")


def _likely_determinant(c: NDArray[np.complex128], v: NDArray[np.float64]) -> list[int]:
    """Occupation numbers with Sz = 0, by annealing: Dice stays in the symmetry sector that it starts in."""
    random = np.random.default_rng(1)
    m, pairs = len(c) // 2, c.shape[1] // 2

    def score(n: NDArray[np.bool_]) -> float:
        phase, size = np.linalg.slogdet(c[n])
        return float(size + np.log(abs(phase.real) + 1e-300) + np.tril(v[n][:, n]).sum())

    best, highest = np.zeros(2 * m, bool), -np.inf
    for _ in range(1 + 200 // m):
        n = np.concatenate([random.permutation(m) < pairs for _ in range(2)])
        value = score(n)
        for temperature in np.linspace(1, 0, 200 * m):
            p, q = random.choice(m, 2, replace=False) + m * random.integers(2)
            if n[p] != n[q]:
                n[[p, q]] = n[[q, p]]
                if (trial := score(n)) > value - temperature * random.exponential():
                    value = trial
                else:
                    n[[p, q]] = n[[q, p]]
        if value > highest:
            best, highest = n, value
    return [int(x) for x in best]


def _blocks(program: Path, folder: Path, case: Path, steps: int, count: int) -> tuple[NDArray[np.float64], float]:
    """Block energies and their time, without set-up. Dice optimises with a step of zero and no derivatives."""
    (folder / "vmc.json").write_text(
        json.dumps(
            {
                "hamiltonian": "hubbard" if "hubbard" in case.name else "abinitio",
                "wavefunction": {"name": "jastrowslater", "hfType": "ghf", "complex": True, "determinants": "bestDet"},
                "sampling": {"stochasticIter": steps, "burnIter": 10, "epsilon": 1e-6},
                "optimizer": {"maxIter": count + 1, "stepsize": 0, "optimizeOrbs": False, "optimizeCps": False},
            }
        )
    )
    text = subprocess.check_output([program, "vmc.json"], cwd=folder, env=os.environ | ENVIRONMENT, text=True)
    # An iteration's line has its number, then the energy, and the seconds so far at its end.
    lines = [line.split() for line in text.splitlines()]
    rows = [words for words in lines if len(words) > 3 and words[0].isdigit() and words[1].startswith("-")]
    return np.array([float(words[1]) for words in rows[1:]]), float(rows[-1][-1]) - float(rows[0][-1])
