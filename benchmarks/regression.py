"""The time of a sample in this build over that in another, on the same states. Needs Linux and an idle machine.

python3 benchmarks/regression.py /path/to/other/sjmf [--seconds S] [--rounds N] [CASE...]
"""

import argparse
import os
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import runs
from runs import Step

# Fixed sweeps, so that both builds do the same work for a sample.
WORK: dict[str, tuple[str, Step]] = {
    "ctmc": ("measure", {"sampler": "ctmc"}),
    "metropolis": ("measure", {"sampler": {"type": "metropolis", "sweeps": 1, "exponent": 1.7}}),
    "gfmc": ("gfmc", {"walkers": 16}),
}


def seconds_each(program: Path, case: str, core: int, seconds: float, rounds: int) -> dict[str, float]:
    """The median over the second half of the rounds; the first half is the compiler's."""
    steps = [
        {step: {"id": f"{name}_{k}", "max_seconds": seconds, **options}}
        for k in range(rounds)
        for name, (step, options) in WORK.items()
    ]
    results = runs.run(runs.fixed_state(case) + steps, launcher=["taskset", "-c", str(core)], program=program)
    return {
        name: statistics.median(
            result["seconds"] / result["steps" if step == "gfmc" else "samples"]
            for result in (results[f"{name}_{k}"] for k in range(rounds // 2, rounds))
        )
        for name, (step, _) in WORK.items()
    }


def row(other: Path, case: str, core: int, seconds: float, rounds: int) -> str:
    """Both builds share one core at once, so that a change in its speed meets both."""
    with ThreadPoolExecutor(2) as pool:
        own, theirs = pool.map(
            lambda program: seconds_each(program, case, core, seconds, rounds), (runs.HERE.parent / "sjmf", other)
        )
    return f"| {case} | {' | '.join(f'{own[name] / theirs[name]:.2f}' for name in WORK)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the launcher of the other build")
    parser.add_argument("cases", nargs="*", default=runs.CASES)
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--rounds", type=int, default=12)
    arguments = parser.parse_args()
    print(f"| Case | {' | '.join(WORK)} |")
    cores = sorted(os.sched_getaffinity(0))
    for first in range(0, len(arguments.cases), len(cores)):
        with ThreadPoolExecutor(len(cores)) as pool:
            rows = pool.map(
                lambda case, core: row(arguments.other, case, core, arguments.seconds, arguments.rounds),
                arguments.cases[first:],
                cores,
            )
        print(*rows, sep="\n", flush=True)


if __name__ == "__main__":
    main()
