"""SJMF beside the VMC program of Dice, each on one core. Needs NumPy and an idle machine.

python3 benchmarks/compare.py PATH_TO_VMC [CASE...] [--seconds S]
"""

import argparse
import math
import statistics
from pathlib import Path

import dice
import runs

REPEATS = 12


def compare(program: Path, case: str, seconds: float) -> list[str]:
    peer = dice.measure(program, runs.HERE / case, seconds)
    # Each repeat is a whole measure step with default settings, its equilibration and tuning included.
    repeats = [{"measure": {"id": f"run_{k}", "max_seconds": seconds / 2 / REPEATS}} for k in range(-2, REPEATS)]
    for step in repeats:
        step["measure"]["sampler"] = "metropolis"  # The default, but for h10, which could be summed exactly.
    results = runs.run(runs.fixed_state(case) + runs.ctmc_steps("ctmc", 3) + repeats)
    own = [results[f"run_{k}"] for k in range(REPEATS)]
    energies = [run["energy"] for run in own]
    bar = math.sqrt(statistics.fmean(run["energy_error"] ** 2 for run in own))
    cost = statistics.fmean(run["seconds"] for run in own) * bar**2
    step_time = runs.microseconds(results["ctmc"])
    return [
        case,
        f"{peer.energy:.5f} ± {peer.error:.5f}",
        f"{statistics.fmean(energies):.5f} ± {bar / math.sqrt(REPEATS):.5f}",
        f"{statistics.stdev(energies) / bar:.2f}",
        f"{peer.seconds * peer.error**2 / cost:.0f}x",
        f"{peer.step_microseconds:.0f} µs",
        f"{step_time:.3g} µs",
        f"{peer.step_microseconds / step_time:.0f}x",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("cases", nargs="*", default=runs.CASES)
    parser.add_argument("--seconds", type=float, default=40, help="for Dice on each case; SJMF gets half")
    arguments = parser.parse_args()
    print("| Case | Dice energy | SJMF energy | Scatter / error bar | Time to error | Dice step | SJMF step | Step |")
    print("| --- " * 8 + "|")
    for case in arguments.cases:
        print("|", " | ".join(compare(arguments.program.resolve(), case, arguments.seconds)), "|", flush=True)


if __name__ == "__main__":
    main()
