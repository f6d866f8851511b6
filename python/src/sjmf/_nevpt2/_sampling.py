"""Runs the `nevpt2_moments` step on a state, as often as the error bar needs."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from .._active_space import Array
from .._solver import Solver
from .._state import State
from ._outer import OuterSpace

BINS = 32


class Bins:
    """The sums of the moments. Each run adds its k-th bin to the k-th here, so all are alike and independent."""

    def __init__(self, solver: Solver, state: State, space: OuterSpace, sampler: Any, seed: tuple[int, int]) -> None:
        self.sums: list[dict[str, Array]] = []
        self.samples = 0
        self.warnings: set[str] = set()
        self._solver = solver
        self._state = state
        self._space = space
        self._sampler = sampler
        self._seeds = np.random.default_rng([part % 2**64 for part in map(int, seed)])

    def draw(self, samples: int) -> None:
        step = {"file": "outer.npz", "sampler": self._sampler, "samples": samples, "bins": BINS}
        steps = [
            {"import": {"file": "FCIDUMP", "electrons": list(self._state.electrons)}},
            {"wavefunction": {"load": "start.npz", "sector": []}},
            {"nevpt2_moments": step},
        ]
        with tempfile.TemporaryDirectory(prefix="sjmf-") as scratch:
            folder = Path(scratch)
            self._state.integrals.write_fcidump(folder / "FCIDUMP", self._state.electrons)
            np.savez(folder / "start.npz", allow_pickle=False, **self._state.wavefunction)
            np.savez(folder / "outer.npz", allow_pickle=False, **self._space.arrays())
            workflow = {"seed": int(self._seeds.integers(2**31)), "steps": steps}
            result = self._solver._server.run(workflow, folder, self._solver.threads)["nevpt2_moments"]
            drawn = [result.arrays(f"moments-{index}.npz") for index in range(result["bins"])]
        # Each run has its own scale of weights.
        scale = result["samples"] / sum(each["products"][0, 0] for each in drawn)
        self.sums = self.sums or [{name: np.zeros_like(array) for name, array in each.items()} for each in drawn]
        for own, new in zip(self.sums, drawn, strict=True):
            for name in own:
                own[name] += scale * new[name]
        self.samples += result["samples"]
        self.warnings.update(result.values.get("warnings", ()))
