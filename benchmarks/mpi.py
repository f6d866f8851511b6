"""Samples a second on the h50 state: one rank, two ranks and two threads. Needs two idle cores.

python3 benchmarks/mpi.py [--seconds S] [LAUNCHER...]
"""

import argparse

import runs


def throughput(launcher: list[str], ranks: int, threads: int, seconds: float) -> tuple[float, str]:
    # A launcher may bind a lone rank to one core, which two threads would have to share.
    start = [*launcher, "-n", str(ranks)] if threads == 1 else []
    step = runs.run(runs.fixed_state("h50") + runs.ctmc_steps("ctmc", seconds), threads, launcher=start)["ctmc"]
    return step["samples"] / step["seconds"], f"{step['energy']:.4f} +- {step['energy_error']:.4f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("launcher", nargs=argparse.REMAINDER, help="mpiexec and its flags (default: mpiexec)")
    arguments = parser.parse_args()
    print("ranks  threads  samples/s  ratio  energy")
    first = None
    for ranks, threads in [(1, 1), (2, 1), (1, 2)]:
        rate, energy = throughput(arguments.launcher or ["mpiexec"], ranks, threads, arguments.seconds)
        first = first or rate
        print(f"{ranks:5}  {threads:7}  {rate:9.0f}  {rate / first:5.2f}  {energy}", flush=True)


if __name__ == "__main__":
    main()
