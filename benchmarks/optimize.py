"""The default `optimize` of J-KSzGHF from the mean field, on many seeds, against a target energy and time.

python3 benchmarks/optimize.py [--seeds N] [--threads N] [CASE...]
"""

import argparse
from dataclasses import dataclass

import runs

ROOT = runs.HERE.parent


@dataclass(frozen=True)
class Case:
    system: list[dict[str, object]]
    optimize: dict[str, object]
    measure: dict[str, object]
    energy: float
    seconds: float


CASES = {
    # 1.2 mEh above FCI.
    "h10": Case(
        [{"import": {"file": str(ROOT / "integrals/h10.npz")}}, {"localize": {"method": "lowdin"}}],
        {},
        {"sampler": "exact"},
        -5.42438538 + 1.2e-3,
        10,
    ),
    "hubbard18": Case(
        [{"hubbard": {"lattice": "tilted", "size": 3, "u": 4}}],
        {"max_seconds": 60},
        {"target_error": 4e-4},
        -17.157,
        60,
    ),
    # The paper's 0.94 mEh per electron above DMRG. Left alone, this run goes on to a much lower energy.
    "h50": Case(
        [{"import": {"file": str(ROOT / "benchmarks/h50/FCIDUMP.gz")}}],
        {"max_seconds": 240},
        {"target_error": 5e-4},
        -27.03864 + 50 * 0.94e-3,
        240,
    ),
}


def meets_target(name: str, seed: int, threads: int) -> bool:
    """Runs one seed, prints its row, and says whether it met both targets."""
    case = CASES[name]
    steps = [
        *case.system,
        {"mean_field": {"type": "ghf"}},
        {"wavefunction": {"type": "ghf"}},
        {"optimize": case.optimize},
        {"measure": case.measure},
    ]
    results = runs.run(steps, threads, seed=seed)
    optimize, measure = results["optimize"], results["measure"]
    met = bool(measure["energy"] <= case.energy and optimize["seconds"] <= case.seconds)
    print(
        f"{seed:4}  {measure['energy']:11.6f}  {measure['energy_error']:8.6f}  {optimize['seconds']:7.1f}"
        f"  {optimize['iterations']:10}  {optimize['converged']!s:9}  {met}",
        flush=True,
    )
    return met


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("cases", nargs="*", default=["h10", "hubbard18"], help=f"any of {', '.join(CASES)}")
    arguments = parser.parse_args()
    for name in arguments.cases:
        if name not in CASES:
            parser.error(f"no case {name!r}: choose from {', '.join(CASES)}")
    for name in arguments.cases:
        print(f"{name}: {CASES[name].energy:.6f} or lower within {CASES[name].seconds:g} s")
        print("seed       energy     error  seconds  iterations  converged  met")
        met = sum(meets_target(name, seed, arguments.threads) for seed in range(1, arguments.seeds + 1))
        print(f"{met} of {arguments.seeds} seeds met the target\n")


if __name__ == "__main__":
    main()
