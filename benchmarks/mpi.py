"""How the steps scale on the h50 state: two ranks over one, and a model of many. Needs two idle cores.

python3 benchmarks/mpi.py [--seconds S] [--rounds N] [--ranks R] [LAUNCHER...]
"""

import argparse
import math
import re
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import runs
from runs import Step

# The model's network: seconds for each level of a tree of ranks, and bytes a second.
LATENCY = 20e-6
BANDWIDTH = 2e9
# A sum is a reduction and a broadcast, each of which passes the data on about twice.
PASSES = 4

WALKERS = 128

TRAFFIC = r": This rank made (\d+) sums of (\d+) bytes in all, and (\d+) exchanges of (\d+), which took ([\d.]+) s"


@dataclass(frozen=True)
class Use:
    """What one of two ranks spent and sent on a step."""

    seconds: float
    sums: int
    summed: int
    exchanges: int
    exchanged: int
    in_collectives: float

    def efficiency(self, ranks: int, work: float) -> float:
        """If each of so many ranks had `work` times this one's samples, and sent as much."""
        start = LATENCY * math.log2(ranks)
        # An exchange tells every rank the size of its message, even if that is empty.
        sent = PASSES * self.summed + self.exchanged + 4 * ranks * self.exchanges
        waiting = start * (self.sums + 2 * self.exchanges) + sent / BANDWIDTH
        return work * self.seconds / (work * self.seconds + waiting)


def timed(seconds: float) -> dict[str, Step]:
    budget = {"max_seconds": seconds}
    return {
        "measure": {"measure": budget | {"sampler": "ctmc"}},
        "gfmc": {"gfmc": budget | {"walkers": WALKERS}},
        "optimize": {"optimize": budget | {"sampler": "metropolis"}},
    }


def run(launcher: list[str], ranks: int, steps: dict[str, Step]) -> tuple[dict[str, Step], str]:
    """The results and the log. Each step has these options and its key as its id."""
    named = [{kind: options | {"id": name} for kind, options in step.items()} for name, step in steps.items()]
    with tempfile.TemporaryDirectory() as folder:
        results = runs.run(runs.fixed_state("h50") + named, launcher=[*launcher, "-n", str(ranks)], keep=Path(folder))
        return results, Path(folder, "run.log").read_text()


def pace(result: Step) -> float:
    done = result.get("steps") or result.get("iterations") or result["samples"]
    return float(done / result["seconds"])


def use(name: str, result: Step, log: str) -> Use:
    [(*counts, waited)] = re.findall(rf"\b{name}{TRAFFIC}", log)
    sums, summed, exchanges, exchanged = map(int, counts)
    return Use(result["seconds"], sums, summed, exchanges, exchanged, float(waited))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=5)
    parser.add_argument("--rounds", type=int, default=4, help="each with new processes")
    parser.add_argument("--ranks", type=int, default=1024, help="of the model")
    parser.add_argument("launcher", nargs=argparse.REMAINDER, help="mpiexec and its flags (default: mpiexec)")
    arguments = parser.parse_args()
    launcher, many = arguments.launcher or ["mpiexec"], arguments.ranks
    steps = timed(arguments.seconds)
    # The compiler needs a quarter of a minute of optimising, on cores that the ranks keep busy.
    warm = {f"warm_{k}": steps[name] for k, name in enumerate(["optimize", "optimize", "optimize", "gfmc"])}
    samples = 32 * many
    large = {"optimize": {"iterations": 2, "sampler": {"type": "metropolis", "samples": samples}}}
    ratios: dict[str, list[float]] = {name: [] for name in steps}
    waits: dict[str, list[float]] = {name: [] for name in steps}
    # One process can be a tenth faster than the next throughout, and the machine drifts, so the two kinds take turns.
    for k in range(arguments.rounds):
        # Two lone runs at once load the machine as two ranks do, and leave Java's compiler no spare core.
        with ThreadPoolExecutor(2) as pool:
            lone = list(pool.map(lambda _: run(launcher, 1, warm | steps)[0], range(2)))
        two, log = run(launcher, 2, warm | steps | ({"large": large} if k == arguments.rounds - 1 else {}))
        for name in steps:
            ratios[name].append(pace(two[name]) / statistics.fmean(pace(results[name]) for results in lone))
            waits[name].append(use(name, two[name], log).in_collectives / two[name]["seconds"])

    print("| Step | Two ranks over one | Least and most of the rounds | In collectives |\n" + "| --- " * 4 + "|")
    for name, found in ratios.items():
        spread = f"{min(found):.2f}, {max(found):.2f}"
        print(f"| `{name}` | {statistics.median(found):.2f} | {spread} | {statistics.fmean(waits[name]):.0%} |")
    print(f"\n| Step | Seconds | Sums | Bytes | Exchanges | Bytes | Efficiency on {many} ranks, by the model |")
    print("| --- " * 7 + "|")
    for name, work in {"measure": 1, "gfmc": 1, "large": 2 / many}.items():
        sent = use(name, two[name], log)
        # A branching sums the weights of all walkers, and each rank keeps as many as here.
        walkers = 8 * WALKERS * (many / 2 - 1) * sent.exchanges if name == "gfmc" else 0
        grown = replace(sent, summed=sent.summed + int(walkers))
        label = f"`optimize`, twice {samples} samples" if name == "large" else f"`{name}`"
        cells = [label, f"{sent.seconds:.1f}", sent.sums, sent.summed, sent.exchanges, sent.exchanged]
        print("|", " | ".join(map(str, cells)), f"| {grown.efficiency(many, work):.0%} |")


if __name__ == "__main__":
    main()
