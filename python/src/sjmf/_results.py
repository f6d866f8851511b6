"""A run's folder as Python objects."""

from __future__ import annotations

import csv
import json
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._program import InputError

_FORMAT = 1


@dataclass(frozen=True)
class StepResult:
    """One step's results. `step[key]` gives any of its entries in `results.json`; arrays are read when asked for."""

    folder: Path
    values: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        if key not in self.values:
            raise KeyError(f"the step {self.folder.name!r} has no result {key!r}; it has {', '.join(self.values)}")
        return self.values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    @property
    def type(self) -> str:
        return str(self["type"])

    @property
    def seconds(self) -> float:
        return float(self["seconds"])

    @property
    def energy(self) -> float:
        """The total energy."""
        return _number(self["energy"])

    @property
    def energy_error(self) -> float:
        """One standard error: zero for a step that does not sample, and NaN if it could not be estimated."""
        return _number(self.values.get("energy_error", 0))

    @property
    def observables(self) -> dict[str, NDArray[Any]]:
        return self.arrays("observables.npz")

    @property
    def wavefunction(self) -> dict[str, NDArray[Any]]:
        return self.arrays("wavefunction.npz")

    @property
    def trace(self) -> NDArray[Any]:
        """`trace.csv`, with its columns by name."""
        return _table(self.folder / "trace.csv")

    @property
    def ladder(self) -> NDArray[Any]:
        """`ladder.csv` of a `refine` step, with its columns by name."""
        return _table(self.folder / "ladder.csv")

    def arrays(self, file_name: str) -> dict[str, NDArray[Any]]:
        """The arrays in one of the step's `.npz` files."""
        with np.load(self.folder / file_name) as file:
            return dict(file)


@dataclass(frozen=True)
class Results:
    """A run's results. `results[id]` is one step. A scan has `points` instead, each with its `variables`."""

    folder: Path
    status: str
    seed: int
    steps: Mapping[str, StepResult] = field(repr=False)
    variables: Mapping[str, Any]
    points: tuple[Results, ...] = field(repr=False)

    def __getitem__(self, step_id: str) -> StepResult:
        if step_id not in self.steps:
            found = "this is a scan, so see its points" if self.points else f"it has {', '.join(self.steps)}"
            raise KeyError(f"the run has no step {step_id!r}; {found}")
        return self.steps[step_id]

    def __iter__(self) -> Iterator[str]:
        return iter(self.steps)


def load(folder: str | os.PathLike[str]) -> Results:
    """The results in a run's folder, whether the run is complete, failed or still going."""
    file = Path(folder).resolve() / "results.json"
    try:
        document = json.loads(file.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(f"{file}: cannot read a run's results: {error}") from error
    if document["format"] > _FORMAT:
        raise InputError(f"{file}: a newer SJMF wrote this run; upgrade to read it")
    return _results(file.parent, document, document["seed"])


def _point(root: Path, summary: Mapping[str, Any], seed: int) -> Results:
    """A point that has not started has no results of its own."""
    folder = root / summary["folder"]
    return load(folder) if (folder / "results.json").exists() else _results(folder, summary, seed)


def _results(folder: Path, document: Mapping[str, Any], seed: int) -> Results:
    return Results(
        folder=folder,
        status=document["status"],
        seed=seed,
        steps={name: StepResult(folder / name, values) for name, values in document["steps"].items()},
        variables=document.get("variables", {}),
        points=tuple(_point(folder, point, seed) for point in document.get("points", ())),
    )


def _table(path: Path) -> NDArray[Any]:
    """NumPy infers the columns' types, but knows no quotes, which a plugin's label may need."""
    with path.open(encoding="utf-8", newline="") as file:
        lines = ["\0".join(row) for row in csv.reader(file)]
    return np.genfromtxt(lines, delimiter="\0", comments="\n", names=True, dtype=None, encoding="utf-8", ndmin=1)


def _number(value: float | None) -> float:
    return float("nan" if value is None else value)
