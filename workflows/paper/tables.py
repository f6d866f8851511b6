"""Prints the tables of docs/paper.md from the files in results/.

python3 workflows/paper/tables.py
"""

import csv
import math
from collections.abc import Iterable, Sequence
from pathlib import Path

RESULTS = Path(__file__).resolve().parent / "results"
Row = dict[str, str]

# For each system: the name of its variable, the factor to the paper's unit, and the energy that errors count from.
SYSTEMS = {
    "h50": ("Bohr", 1000 / 50, {"1.6": -26.71943, "1.8": -27.03864, "2.5": -25.933}),
    "hubbard18": ("U", 1000 / 18, {"4": -17.252394, "8": -9.869535, "10": -8.072161, "20": -4.211077}),
    "hubbard98": ("U", 1 / 98, {"2": 0.0, "4": 0.0, "8": 0.0}),
}
PUBLISHED_DENSITY = {
    "j_k_sz_ghf": "0.942 0.992 0.993 0.992 0.997",
    "j_k_sz_pfaffian": "0.941 0.993 0.992 0.990 0.997",
    "DMRG": "0.944 0.993 0.992 0.991 0.998",
}
BEST_STATES = ("j_k_sz_ghf", "j_k_sz_pfaffian")


def read(name: str) -> list[Row]:
    with (RESULTS / f"{name}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def steps(name: str) -> dict[tuple[str, str], Row]:
    return {(row["point"], row["step"]): row for row in read(name)}


def label(step: str) -> str:
    """J-KSzGHF for j_k_sz_ghf."""
    return "".join(word.upper() if len(word) == 3 else word.title() for word in step.split("_")).replace("J", "J-")


def with_error(value: float, error: float) -> str:
    """As 1.23(4)."""
    digits = max(0, -math.floor(math.log10(error / 1.5)))
    return f"{value:.{digits}f}({error * 10**digits:.0f})"


def table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heading, ["---"] * len(heading), *rows))


def beside(row: Row, origin: float, scale: float, published: str) -> list[str]:
    """Our figure and the paper's. Ours is short if neither our error bar nor their rounding covers the gap."""
    value, error = scale * (float(row["energy"]) - origin), scale * float(row["error"])
    short = value - error > float(published) + 0.5 * 10 ** -len(published.partition(".")[2])
    return [with_error(value, error) + " **short**" * short + " †" * (row["warnings"] != "0"), published]


def energies(system: str) -> str:
    variable, scale, origins = SYSTEMS[system]
    found = steps(system)
    rows = []
    for paper in (row for row in read("published") if row["system"] == system):
        point, step = paper["point"], paper["step"]
        optimized, vmc, gfmc = (found[point, step + suffix] for suffix in ("_optimize", "", "_gfmc"))
        rows.append(
            [
                point,
                label(step),
                *beside(vmc, origins[point], scale, paper["vmc"]),
                *beside(gfmc, origins[point], scale, paper["gfmc"]),
                " + ".join(f"{float(row['seconds']):.0f}" for row in (optimized, vmc, gfmc)),
            ]
        )
    return table([variable, "Wavefunction", "VMC", "Paper", "GFMC", "Paper", "Seconds"], rows)


def h8() -> str:
    found = steps("h8")
    published = [row for row in read("published") if row["system"] == "h8"]
    rows: dict[str, list[str]] = {}
    for paper in published:
        point, step = paper["point"], paper["step"]
        error = float(found[point, step]["energy"]) - float(found[point, "fci"]["energy"])
        digits = len(paper["vmc"].partition(".")[2]) + 1
        rows.setdefault(step, [label(step)]).append(f"{error:.{digits}f} ({paper['vmc']})")
    return table(["Wavefunction", *dict.fromkeys(f"{row['point']} bohr" for row in published)], rows.values())


def density() -> str:
    rows = []
    for step, published in PUBLISHED_DENSITY.items():
        if step in BEST_STATES:
            shells = read(f"hubbard18_{step}_density")[1:]
            rows.append([label(step), *(with_error(float(row["value"]), float(row["error"])) for row in shells)])
        rows.append([f"Paper, {label(step) if step in BEST_STATES else step}", *published.split()])
    return table(["Distance", "1", "√2", "2", "√5", "3"], rows)


def nitrogen_errors() -> dict[str, list[tuple[float, float]]]:
    """For each method, its distance above DMRG and the error bar, in mEh, at each bond length."""
    references, found = read("n2_references"), steps("n2")
    errors = {}
    for name in ("casscf", "nevpt2"):
        errors[name.upper()] = [(1000 * (float(row[name]) - float(row["dmrg_600"])), 0.0) for row in references]
    for step in BEST_STATES:
        pairs = [(found[row["d"], step], float(row["dmrg_600"])) for row in references]
        errors[label(step)] = [
            (1000 * (float(row["energy"]) - dmrg), 1000 * float(row["error"])) for row, dmrg in pairs
        ]
    return errors


def nitrogen() -> str:
    errors = nitrogen_errors()

    def cell(value: float, error: float) -> str:
        return with_error(value, error) if error else f"{value:.1f}"

    rows = [
        [row["d"], row["dmrg_600"], *(cell(*column[k]) for column in errors.values())]
        for k, row in enumerate(read("n2_references"))
    ]
    spans = [cell(max(each)[0] - min(each)[0], math.hypot(max(each)[1], min(each)[1])) for each in errors.values()]
    return table(["Bohr", "DMRG (Eh)", *errors], [*rows, ["Non-parallelity", "", *spans]])


def orbitals() -> str:
    found = {"sp hybrids": steps("n2")["2.5", "j_k_sz_ghf"], "Löwdin": steps("n2_lowdin")["", "j_k_sz_ghf"]}
    rows = [[name, with_error(float(row["energy"]), float(row["error"]))] for name, row in found.items()]
    return table(["Orbitals", "J-KSzGHF at 2.5 bohr (Eh)"], rows)


if __name__ == "__main__":
    lattices = [energies("hubbard18"), density(), energies("hubbard98")]
    print(h8(), energies("h50"), *lattices, nitrogen(), orbitals(), sep="\n\n")
