"""Keeps the energies of finished runs in results/, as one small CSV for each, with any density correlations.

python3 workflows/paper/keep.py runs/h50 runs/hubbard18
"""

import csv
import json
import sys
from pathlib import Path

RESULTS = Path(__file__).resolve().parent / "results"


def keep(run: Path) -> None:
    name = json.loads((run / "results.json").read_text())["name"]
    RESULTS.mkdir(exist_ok=True)
    with (RESULTS / f"{name}.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["point", "step", "energy", "error", "variance", "seconds", "warnings"])
        for results in sorted(run.glob("*/results.json")) or [run / "results.json"]:
            point = results.parent.name.partition("=")[2]
            for step, values in json.loads(results.read_text())["steps"].items():
                if "energy" in values:
                    numbers = [f"{values.get(key, 0):.6f}" for key in ("energy", "energy_error", "variance")]
                    writer.writerow(
                        [point, step, *numbers, f"{values['seconds']:.1f}", len(values.get("warnings", []))]
                    )
    for table in run.glob("u=4/*/density_correlation.csv"):
        (RESULTS / f"{name}_{table.parent.name}_density.csv").write_text(table.read_text())


if __name__ == "__main__":
    for folder in sys.argv[1:]:
        keep(Path(folder))
