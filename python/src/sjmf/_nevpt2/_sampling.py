"""Runs the `nevpt2_moments` step on a state, as often as the error bar needs."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from .._active_space import Array
from .._runs import Inputs, load_step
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
        with tempfile.TemporaryDirectory(prefix="sjmf-") as scratch:
            np.savez(Path(scratch, "outer.npz"), allow_pickle=False, **self._space.arrays())
            result = self._solver._server.run_steps(
                Inputs(self._state.integrals, self._state.electrons, {"state": self._state}),
                [load_step("state"), {"nevpt2_moments": step}],
                lambda results: results["nevpt2_moments"],
                seed=int(self._seeds.integers(2**31)),
                threads=self._solver.threads,
                folder=Path(scratch),
            )
            drawn = [result.arrays(f"moments-{index}.npz") for index in range(result["bins"])]
        # Each run has its own scale of weights.
        scale = result["samples"] / sum(each["products"][0, 0] for each in drawn)
        self.sums = self.sums or [{name: np.zeros_like(array) for name, array in each.items()} for each in drawn]
        for own, new in zip(self.sums, drawn, strict=True):
            for name in own:
                own[name] += scale * new[name]
        self.samples += result["samples"]
        self.warnings.update(result.values.get("warnings", ()))
