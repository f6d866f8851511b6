"""How much sooner SJMF reaches the final energy of mVMC, each on one core. Needs NumPy and an idle machine.

python3 benchmarks/compare_mvmc.py PATH_TO_VMC_OUT [JOB...] [--seeds N...] [--iterations N]
"""

import argparse
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path

import mvmc
import numpy as np
import runs
from numpy.typing import NDArray
from runs import Step

# SJMF is given these shares of mVMC's time in turn, until one is enough.
SHARES = (1 / 24, 1 / 12, 1 / 6, 1 / 4, 1 / 2, 1)
STRONG_U = 8
# A state from too short a share has a large variance, and would take long to measure.
MEASURE_SECONDS = 15


@dataclass(frozen=True)
class Job:
    size: int
    u: float
    electrons: int
    cell: int
    start: dict[str, float]
    peer: dict[str, object]
    boundary: str = "periodic"
    # Whether mVMC ends lower from its own random pairs than from these.
    random_start: bool = False
    iterations: int = 340

    def lattice(self) -> Step:
        shape = {"lattice": "square", "size": self.size, "boundary": ["periodic", self.boundary]}
        return {"hubbard": shape | {"u": self.u, "electrons": [self.electrons // 2] * 2}}

    def keys(self, iterations: int) -> dict[str, object]:
        lattice = {"W": self.size, "L": self.size, "Wsub": self.cell, "Lsub": self.cell}
        twist = {"phase1": 180.0} if self.boundary == "antiperiodic" else {}
        run = {"U": self.u, "ncond": self.electrons, "NSROptItrStep": iterations, "NSROptItrSmp": 1}
        return lattice | twist | run | self.peer

    def pairs(self) -> Step:
        state = {"type": "ubcs", "complex": False, "start": self.start, "total_spin": 0, "spin_grid": [2]}
        return {"wavefunction": state | ({"tie": {"cell": [self.cell] * 2}} if self.cell < self.size else {})}

    def states(self) -> tuple[Step, Step]:
        """A cheap state of ours, which makes most of the way, and what is then added. Strong coupling gets backflow."""
        if self.u < STRONG_U:
            symmetry = {"translations": True, "momentum": [0, 0]}
            return self.pairs(), {"symmetry": symmetry, "total_spin": 0, "spin_grid": [4]}
        pairing = {field: size for field, size in self.start.items() if field == "d_wave"}
        tie = {"cell": [1, 1], "point_group": not pairing}
        uniform = {"type": "ubcs", "complex": False, "start": pairing, "tie": tie}
        return {"wavefunction": uniform}, {"backflow": {"type": "local", "tied": True, "neighbours": 12}}


JOBS = {
    # A closed shell, so the Fermi sea needs no order.
    "4x4": Job(4, 10, 10, 4, {}, {"NSPGaussLeg": 3, "NMPTrans": 16, "NVMCSample": 500}, random_start=True),
    "6x6": Job(
        6,
        4,
        36,
        2,
        {"antiferromagnet": 0.5, "d_wave": 0.1},
        {"NSPGaussLeg": 8, "NMPTrans": -4, "NVMCSample": 200},
        "antiperiodic",
    ),
    # With 200 samples the noise keeps mVMC higher by about t.
    "8x8": Job(
        8,
        8,
        56,
        2,
        {"antiferromagnet": 0.5, "d_wave": 0.3},
        {"NSPGaussLeg": 2, "NMPTrans": 4, "NVMCSample": 800},
        iterations=170,
    ),
}


def starting_pairs(job: Job) -> NDArray[np.float64]:
    """The job's ordered start, for mVMC."""
    with tempfile.TemporaryDirectory() as folder:
        runs.run([job.lattice(), job.pairs()], keep=Path(folder))
        return np.asarray(np.load(Path(folder, "wavefunction", "wavefunction.npz"))["pairing"])


def own(job: Job, seconds: float, error: float, seed: int) -> tuple[Step, float]:
    """The final energy, and the seconds up to the state."""
    cheap, added = job.states()
    steps = [
        job.lattice(),
        cheap,
        {"optimize": {"id": "cheap", "max_seconds": seconds / 4}},
        {"wavefunction": added | {"id": "richer", "keep": True}},
        {"optimize": {"max_seconds": 3 * seconds / 4}},
        {"measure": {"target_error": error, "max_seconds": MEASURE_SECONDS}},
    ]
    results = runs.run(steps, seed=seed)
    return results.pop("measure"), sum(result["seconds"] for result in results.values())


def compare(program: Path, job: Job, iterations: int, seed: int) -> tuple[list[str], float]:
    peer = mvmc.optimize(program, job.keys(iterations), None if job.random_start else starting_pairs(job), seed)
    for share in SHARES:
        result, seconds = own(job, share * peer.seconds, peer.error / 2, seed)
        # Our own error bar counts against us.
        reached = result["energy"] + result["energy_error"] <= peer.energy + peer.error
        if reached:
            break
    cells = [
        f"{peer.energy:.3f} ± {peer.error:.3f}",
        f"{peer.seconds:.0f}",
        f"{result['energy']:.3f} ± {result['energy_error']:.3f}",
        f"{seconds:.0f}",
    ]
    return cells, peer.seconds / seconds if reached else 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("jobs", nargs="*", default=list(JOBS))
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3, 4, 5])
    parser.add_argument("--iterations", type=int, help="of mVMC, in place of each job's own")
    arguments = parser.parse_args()
    print("| Job | Seed | mVMC energy | Seconds | SJMF energy | Seconds | Sooner (0 if not reached) |")
    print("| --- " * 7 + "|")
    for name in arguments.jobs:
        job, ratios = JOBS[name], []
        for seed in arguments.seeds:
            cells, ratio = compare(arguments.program.resolve(), job, arguments.iterations or job.iterations, seed)
            ratios.append(ratio)
            print("|", " | ".join([name, str(seed), *cells, f"{ratio:.1f}x"]), "|", flush=True)
        print(f"| {name} | Median | | | | | {statistics.median(ratios):.1f}x |", flush=True)


if __name__ == "__main__":
    main()
