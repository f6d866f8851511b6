"""The errors of `refine` on six active spaces, against FCI or DMRG. Needs PySCF and block2.

python3 benchmarks/accuracy.py FOLDER [SPACE...] [--seconds S] [--threads N]

FOLDER keeps the Hamiltonians and their reference energies for later calls. With --seconds 0 it makes only those.
"""

import argparse
from pathlib import Path

import dmrg
import runs
import spaces

MOST_FCI_ORBITALS = 12
BOND_DIMENSIONS = (50, 100)


def reference(name: str, folder: Path) -> float:
    """The ground state's energy. The first call also writes NAME.fcidump, and NAME_local.fcidump in local orbitals."""
    kept = folder / f"{name}.energy"
    if not kept.exists():
        space = spaces.SPACES[name]()
        spaces.write(space, folder / f"{name}.fcidump")
        spaces.write(space, folder / f"{name}_local.fcidump", localised=True)
        if space.ncas <= MOST_FCI_ORBITALS:
            space.fcisolver.set(max_cycle=500, max_space=30, conv_tol=1e-6)
            energy = space.kernel()[0]
            if not space.converged:
                raise SystemExit(f"FCI did not converge for {name}")
        else:
            *_, before, last = dmrg.sweep(folder / f"{name}_local.fcidump", BOND_DIMENSIONS)
            energy = last.energy
            print(f"{name}: the last bond dimension gained {1e3 * (before.energy - energy):.3f} mEh", flush=True)
        kept.write_text(f"{energy:.7f}\n")
    return float(kept.read_text())


def error(result: runs.Step, key: str, bar: str, exact: float) -> str:
    return f"{1e3 * (result[key] - exact):.2f} ± {1e3 * result[bar]:.2f}" if key in result else "None"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("spaces", nargs="*", default=list(spaces.SPACES))
    parser.add_argument("--seconds", type=float, default=900)
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    exact = {name: reference(name, folder) for name in arguments.spaces}
    if arguments.seconds == 0:
        return
    print("| Space | Reference (Eh) | Best state | `energy` (mEh) | `best_energy` | `extrapolated_energy` |")
    print("| --- " * 6 + "|")
    for name, energy in exact.items():
        steps = [{"import": {"file": str(folder / f"{name}.fcidump")}}, {"refine": {"max_seconds": arguments.seconds}}]
        result = runs.run(steps, arguments.threads)["refine"]
        cells = [
            error(result, "energy", "energy_error", energy),
            error(result, "best_energy", "best_energy_error", energy),
            error(result, "extrapolated_energy", "extrapolation_error", energy),
        ]
        print("|", " | ".join([name, f"{energy:.6f}", result["label"], *cells]), "|", flush=True)


if __name__ == "__main__":
    main()
