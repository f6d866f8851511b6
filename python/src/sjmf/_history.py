"""The solutions at successive orbital steps, which tell where to start and when to stop."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ._active_space import Integrals
from ._state import State

# A settled state is optimised again once the integrals have drifted this far, in Eh.
_SETTLED_DISTANCE = 0.01
# Orbital steps that change no integral by more, and no longer halve, follow only the noise of the density matrices.
_NOISY_STEP = 0.003


@dataclass(frozen=True)
class Solution:
    """The roots that were asked for, among all that had to be found, each lowest first."""

    roots: list[State]
    found: list[State]


@dataclass(frozen=True)
class History:
    solutions: tuple[Solution, ...] = ()

    @property
    def roots(self) -> list[State]:
        return self.solutions[-1].roots if self.solutions else []

    def then(self, solution: Solution) -> History:
        return History((*self.solutions[-2:], solution))

    def holds(self, integrals: Integrals, tolerance: float, alone: bool) -> bool:
        """Whether two orbital steps have changed nothing beyond the noise.

        From then on the density matrices are held, so the orbitals see no noise and meet PySCF's own tolerances. Only
        a state for which `alone` the orbitals are optimised has an energy that must fall.
        """
        if len(self.solutions) < 3 or self.roots[0].distance(integrals) >= _SETTLED_DISTANCE:
            return False
        before, between, now = (each.roots for each in self.solutions)
        changes = [
            (old.energy - new.energy, math.hypot(old.energy_error, new.energy_error))
            for old, new in zip(before, now, strict=True)
        ]
        if all((gain if alone else abs(gain)) < max(tolerance, error) for gain, error in changes):
            return True
        earlier, last = (
            one[0].integrals.distance(other[0].integrals) for one, other in ((before, between), (between, now))
        )
        return not alone and now[0].energy_error > 0 and earlier / 2 < last < _NOISY_STEP
