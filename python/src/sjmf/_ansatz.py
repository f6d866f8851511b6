"""Which states are sought, and the options of the `wavefunction` step that describe them."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._active_space import Array
from ._symmetry import Irrep, count_determinants

# Up to this many determinants the steps sum them all, and a few references come close to any state.
SMALL_SPACE = 20_000
_PARAMETERS_PER_STATE = 1.5
_MOST_REFERENCES = 4


def switch(name: str, value: object) -> dict[str, Any] | None:
    """The options of something that is on, and None if it is off."""
    if isinstance(value, Mapping):
        return dict(value)
    if value is None or isinstance(value, (bool, np.bool_)):
        return {} if value else None
    raise ValueError(f"sjmf.Solver's {name} is True, False or a dict of options, not {value!r}")


@dataclass(frozen=True)
class Target:
    """The lowest `roots` states with these electron counts and, if they are given, this total spin and symmetry."""

    orbitals: int
    electrons: tuple[int, int]
    roots: int
    spin: float | None
    irrep: Irrep | None

    def determinants(self) -> int:
        return math.prod(math.comb(self.orbitals, count) for count in self.electrons)

    def dimension(self) -> int:
        """How many such states there are. Those of spin S are the ones with Sz = S that have no partner at S + 1."""
        if self.spin is None:
            return self._count(self.electrons)
        up, down = sum(self.electrons) / 2 + self.spin, sum(self.electrons) / 2 - self.spin
        if up != int(up) or up < max(self.electrons):
            return 0
        return self._count((int(up), int(down))) - self._count((int(up) + 1, int(down) - 1))

    def shortage(self, available: int) -> ValueError:
        spin = "" if self.spin is None else f", the total spin {self.spin}"
        irrep = "" if self.irrep is None else f", the symmetry number {self.irrep.wfnsym}"
        return ValueError(
            f"nroots is {self.roots}, but only {available} states of {self.orbitals} orbitals have"
            f" the electrons {self.electrons}{spin}{irrep}"
        )

    def _count(self, electrons: tuple[int, int]) -> int:
        if self.irrep:
            return self.irrep.count(electrons)
        return count_determinants(np.zeros(self.orbitals, dtype=np.int64), electrons, 0)


@dataclass(frozen=True)
class Ansatz:
    """The solver's options of the same names. `several` says that the states are compared with others."""

    target: Target
    wavefunction: str
    jastrow: str | None
    references: int | None
    backflow: dict[str, Any] | None
    refine: dict[str, Any] | None
    several: bool

    def plain(self, rotation: Array) -> dict[str, Any]:
        """Where a cold start begins. A Pfaffian has local minima, and fewer of them near the best GHF state."""
        spin, irrep = self.target.spin, self.target.irrep
        jastrow = self.jastrow or ("full" if spin is None else "charge")
        # No parity sector: the conserved parities, and so the state, would change as the orbitals turn.
        options: dict[str, Any] = {"type": "ghf" if self.wavefunction == "pfaffian" else self.wavefunction}
        options |= {"jastrow": jastrow, "sector": []}
        if spin is not None:
            options["total_spin"] = spin
        if irrep and (symmetry := irrep.projection(rotation, self.target.electrons)) != {}:
            options["symmetry"] = symmetry
        return options

    def full(self, rotation: Array) -> dict[str, Any]:
        options = self.plain(rotation)
        if self.backflow is not None:
            options["backflow"] = self.backflow or True
        elif self.refine is None:
            options["type"] = self.wavefunction
        if (references := self._references(options["type"])) != 1:
            options["references"] = references
        return options

    def _references(self, kind: str) -> int:
        """A gap is a small difference, so in a small space its states get more parameters than there are states."""
        if self.references is not None:
            return self.references
        if kind != "pfaffian" or not (self.several or self.target.irrep) or self.target.determinants() > SMALL_SPACE:
            return 1
        each = 2 * math.comb(2 * self.target.orbitals, 2)
        return min(_MOST_REFERENCES, math.ceil(_PARAMETERS_PER_STATE * self.target.dimension() / each))
