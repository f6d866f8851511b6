"""How the speed depends on threads, processor, reference and size. Needs two idle cores, and PySCF for `size`.

python3 benchmarks/scaling.py [threads] [kernels] [size] [states] [--seconds S]
"""

import argparse
import math

import runs


def threads(seconds: float) -> None:
    """Throughput on the h50 state of two threads over one."""
    work = {
        "measure": {"sampler": {"type": "metropolis", "samples": int(15000 * seconds), "sweeps": 1, "exponent": 1.7}},
        "optimize": {"sampler": {"type": "metropolis", "samples": 2000}, "iterations": int(2 * seconds)},
        "gfmc": {"max_seconds": seconds},
    }
    steps = [{kind: {"id": f"{kind}_{k}", **options}} for kind, options in work.items() for k in range(2)]
    one, two = (runs.run(runs.fixed_state("h50") + steps, count) for count in (1, 2))
    for kind in work:
        before, after = one[f"{kind}_1"], two[f"{kind}_1"]
        done = after["steps"] / before["steps"] if kind == "gfmc" else 1
        print(f"{kind}: two threads give {done * before['seconds'] / after['seconds']:.2f} times one", flush=True)


def kernels(seconds: float) -> None:
    """A CTMC step of a Pfaffian, with AVX2 only and with the plain kernels, over the usual one."""
    for case in ("h10", "h50", "hubbard98"):
        steps = runs.fixed_state(case) + runs.ctmc_steps("ghf", seconds / 2)
        both = runs.run([*steps, {"wavefunction": {"type": "pfaffian"}}, *runs.ctmc_steps("pfaffian", seconds / 2)])
        times = {
            "Pfaffian": runs.microseconds(both["pfaffian"]),
            "AVX2": runs.microseconds(runs.run(steps, java="-XX:UseAVX=2")["ghf"]),
            "plain": runs.microseconds(runs.run(steps, java="-Dsjmf.vector=false")["ghf"]),
        }
        usual = runs.microseconds(both["ghf"])
        print(f"{case}: {usual:.3g} µs;", ", ".join(f"{k} {t / usual:.2f}x" for k, t in times.items()), flush=True)


def size(seconds: float) -> None:
    """A CTMC step from H20 to H100 in a heap of 3.5 GB, and a 512-site lattice in one of 1.5 GB."""
    state = [{"mean_field": {"type": "uhf"}}, {"wavefunction": {"type": "ghf"}}, *runs.ctmc_steps("ctmc", seconds)]
    times = {}
    for count in (20, 50, 100):
        chain = {"element": "H", "count": count, "distance": 1.8}
        system = [{"pyscf": {"chain": chain, "basis": "sto-6g", "unit": "bohr"}}, {"localize": {"method": "lowdin"}}]
        times[count] = runs.microseconds(runs.run(system + state, java="-Xmx3500m")["ctmc"])
        print(f"H{count}: {times[count]:.3g} µs", flush=True)
    print(f"from H20 to H100: N^{math.log(times[100] / times[20]) / math.log(5):.2f}")
    lattice = {"hubbard": {"lattice": "tilted", "size": 16, "u": 4}}
    print(f"512 sites: energy {runs.run([lattice, *state], java='-Xmx1500m')['ctmc']['energy']:.0f}")


def states(seconds: float) -> None:
    """A sample of `optimize` on 32 and 320 sites for each richer state, in a heap of 2 GB."""
    order = {"start": {"antiferromagnet": 0.5, "d_wave": 0.3}, "tie": {"cell": [2, 2]}}
    pairs = order | {"type": "ubcs", "complex": False}
    kinds: dict[str, tuple[runs.Step, runs.Step]] = {
        "Projected pairs": (pairs, {"symmetry": {"translations": True}, "total_spin": 0, "spin_grid": [2, 1]}),
        "Four references": (pairs, {"references": 4}),
        "Local backflow": (pairs, {"backflow": {"type": "local", "tied": True}}),
        "RBM of 16 units": (pairs, {"factors": [{"type": "rbm", "hidden": 16}]}),
    }
    for name, (first, richer) in kinds.items():
        times = []
        for sides in ([8, 4], [20, 16]):
            steps = [
                {"hubbard": {"lattice": "square", "size": sides, "u": 4}},
                {"wavefunction": first},
                {"wavefunction": richer | {"id": "richer", "keep": True}},
                {"optimize": {"id": "warm", "max_seconds": seconds}},
                {"optimize": {"max_seconds": seconds, "sampler": {"type": "metropolis", "sweeps": 1, "samples": 50}}},
            ]
            result = runs.run(steps, java="-Xmx2g")["optimize"]
            times.append(1e3 * result["seconds"] / (result["iterations"] * result["samples_per_iteration"]))
        print(f"{name}: {times[0]:.3g} and {times[1]:.3g} ms, N^{math.log10(times[1] / times[0]):.1f}", flush=True)


def main() -> None:
    parts = {part.__name__: part for part in (threads, kernels, size, states)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts))
    parser.add_argument("--seconds", type=float, default=6)
    arguments = parser.parse_args()
    for name in arguments.parts:
        parts[name](arguments.seconds)


if __name__ == "__main__":
    main()
