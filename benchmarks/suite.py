"""The energy that `optimize` reaches in a fixed time on ten systems, by default and with each device taken out in turn.

python3 benchmarks/suite.py [--seeds N...] [--time FACTOR] [--without DEVICE...] [--other SJMF] [SYSTEM...]
"""

import argparse
import statistics
from dataclasses import dataclass, field
from pathlib import Path

import runs
from runs import Step

ROOT = runs.HERE.parent
# On one core the compiler takes most of a minute, and would else hold back whichever variant comes first.
WARM_UP_SECONDS = 5


@dataclass(frozen=True)
class System:
    hamiltonian: list[Step]
    seconds: float
    wavefunction: Step = field(default_factory=lambda: {"type": "ghf"})
    mean_field: str = "ghf"
    large: bool = False


def molecule(file: str, localize: Step | None = None) -> list[Step]:
    return [{"import": {"file": str(ROOT / file)}}, *([] if localize is None else [{"localize": localize}])]


def hubbard(**options: object) -> list[Step]:
    return [{"hubbard": options}]


SYSTEMS = {
    "h10": System(molecule("integrals/h10.npz", {}), 3),
    "h20": System(molecule("benchmarks/h20/FCIDUMP.gz"), 6),
    "h50": System(molecule("benchmarks/h50/FCIDUMP.gz"), 16, large=True),
    "n2": System(molecule("integrals/n2.npz", {"method": "sp_hybrid"}), 8),
    "n2_active": System(molecule("integrals/n2_10e10o.fcidump.gz", {}), 4, {"type": "pfaffian"}),
    "18_u4": System(hubbard(lattice="tilted", size=3, u=4), 6),
    "18_u20": System(hubbard(lattice="tilted", size=3, u=20), 6),
    "6x6": System(hubbard(lattice="square", size=6, u=4, boundary=["periodic", "antiperiodic"]), 8, large=True),
    "doped": System(hubbard(lattice="square", size=4, u=10, electrons=[5, 5]), 4),
    "attractive": System(hubbard(lattice="square", size=4, u=-4, electrons=[5, 5]), 3, {"type": "agp"}, "rhf"),
}


def sr(**options: object) -> Step:
    return {"optimizer": {"type": "sr", **options}}


WITHOUT = {
    "momentum": sr(momentum=0),
    "stiffness": sr(stiffness=False),
    "easing": sr(easing=False),
    "signal": sr(relaxation=0.8),
    "collective": sr(collective=False),
    "cooling": {"cooling": False},
    "averaging": {"averaging": False},
}


def trial(name: str, options: Step, seconds: float, step_id: str) -> list[Step]:
    system = SYSTEMS[name]
    return [
        *system.hamiltonian,
        {"mean_field": {"type": system.mean_field}},
        {"wavefunction": system.wavefunction},
        {"optimize": {"max_seconds": seconds} | options},
        {"measure": {"id": step_id, "sampler": "metropolis", "max_seconds": seconds / 4}},
    ]


def measured(variants: dict[str, dict[str, Step]], seed: int, factor: float, program: Path) -> dict[str, Step]:
    """The measurement of each SYSTEM_VARIANT. All share one process, whose compiler first meets every system."""
    steps = [step for name in variants for step in trial(name, {}, WARM_UP_SECONDS, f"warm_{name}")]
    for name, own in variants.items():
        for variant, options in own.items():
            steps += trial(name, options, factor * SYSTEMS[name].seconds, f"of_{name}_{variant}")
    return runs.run(steps, seed=seed, program=program)


def report(name: str, seeds: list[dict[str, Step]]) -> None:
    """Prints the default's mean energy, and how far above it each other variant's lies, in thousandths."""
    energies = {variant: [seed[variant]["energy"] for seed in seeds] for variant in seeds[0]}
    default = statistics.fmean(energies["default"])
    for variant, values in energies.items():
        noise = statistics.fmean(seed[variant]["energy_error"] ** 2 for seed in seeds)
        scatter = statistics.variance(values) if len(values) > 1 else 0
        error = (max(noise, scatter) / len(values)) ** 0.5
        mean = statistics.fmean(values)
        print(f"{name:11} {variant:11} {mean:12.5f} {1e3 * (mean - default):9.2f} +- {1e3 * error:.2f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[1, 2, 3])
    parser.add_argument("--time", type=float, default=1, help="a factor on every system's time")
    parser.add_argument("--without", nargs="*", choices=WITHOUT, default=list(WITHOUT))
    parser.add_argument("--other", type=Path, help="the launcher of another build, to run with its defaults")
    parser.add_argument("systems", nargs="*", default=list(SYSTEMS), help=f"any of {', '.join(SYSTEMS)}")
    arguments = parser.parse_args()
    for name in arguments.systems:
        if name not in SYSTEMS:
            parser.error(f"no system {name!r}: choose from {', '.join(SYSTEMS)}")
    variants = {
        name: {"default": {}}
        | {device: WITHOUT[device] for device in arguments.without if SYSTEMS[name].large or device != "collective"}
        for name in arguments.systems
    }
    seeds = [measured(variants, seed, arguments.time, ROOT / "sjmf") for seed in arguments.seeds]
    if arguments.other:
        for seed, found in zip(arguments.seeds, seeds, strict=True):
            found |= measured({name: {"other": {}} for name in variants}, seed, arguments.time, arguments.other)
    for name, own in variants.items():
        columns = [*own, *(["other"] if arguments.other else [])]
        report(name, [{variant: found[f"of_{name}_{variant}"] for variant in columns} for found in seeds])


if __name__ == "__main__":
    main()
