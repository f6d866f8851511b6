"""Integrals and density matrices of an active space, and how they change when its orbitals turn."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._permutations import eightfold_two_body, symmetric_one_body

Array = NDArray[np.float64]


def rotate(tensor: Array, rotation: Array) -> Array:
    """The tensor in the orbitals that are the columns of `rotation`."""
    for _ in range(tensor.ndim):
        tensor = np.tensordot(tensor, rotation, axes=(0, 0))
    return np.ascontiguousarray(tensor)


@dataclass(frozen=True, eq=False)
class Integrals:
    """h[p, q] and (pq|rs), in full and without the core energy."""

    h1: Array
    h2: Array

    @staticmethod
    def from_pyscf(h1: ArrayLike, h2: ArrayLike, norb: int) -> Integrals:
        """Takes `h2` in any of PySCF's packings."""
        from pyscf import ao2mo

        if np.shape(h1) != (norb, norb):
            raise NotImplementedError("sjmf.Solver needs integrals in one set of orbitals for both spins")
        try:
            return Integrals(symmetric_one_body(h1), np.array(ao2mo.restore(1, eightfold_two_body(h2, norb), norb)))
        except ValueError as error:
            raise NotImplementedError(str(error)) from None

    def rotated(self, rotation: Array) -> Integrals:
        return Integrals(rotate(self.h1, rotation), rotate(self.h2, rotation))

    def distance(self, other: Integrals) -> float:
        """The largest change of an integral, but for a shift of all levels, which leaves the state as it is."""
        change = self.h1 - other.h1
        change -= np.eye(len(change)) * change.diagonal().mean()
        return float(max(abs(change).max(), abs(self.h2 - other.h2).max()))

    def energy(self, rdm1: Array, rdm2: Array) -> float:
        return float(np.vdot(self.h1, rdm1) + 0.5 * np.vdot(self.h2, rdm2))

    def relocalized(self, rotation: Array) -> Array:
        """Moves nearly local orbitals up the Edmiston-Ruedenberg sum of (pp|pp), without ever jumping.

        Each pair turns by Jacobi's angle, atan2(B, -A) / 4. The damping holds still a pair on which the sum hardly
        depends, such as an atom's two pi orbitals: its best angle is arbitrary, and would spoil the warm start.
        """
        damping = 0.1
        identity = np.eye(len(rotation))
        for _ in range(8):
            g = rotate(self.h2, rotation)
            own = np.einsum("pppp->p", g)
            a = np.einsum("pqpq->pq", g) - (own[:, None] + own - 2 * np.einsum("ppqq->pq", g)) / 4
            b = np.einsum("pppq->pq", g) - np.einsum("qqpq->pq", g)
            half_turn = np.arctan2(b, damping + abs(a)).T / 8
            rotation = rotation @ np.linalg.solve(identity - half_turn, identity + half_turn)
        return rotation

    def write_fcidump(self, path: Path, electrons: tuple[int, int]) -> None:
        from pyscf.tools import fcidump

        fcidump.from_integrals(str(path), self.h1, self.h2, len(self.h1), electrons, float_format=" %.17g")
