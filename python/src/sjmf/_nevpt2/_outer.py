"""The core and virtual orbitals that are correlated, and their integrals with the active ones."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._active_space import Array, Integrals

# Levels closer than this, in Eh, count as degenerate: noise would turn them at random, so they keep their orbitals.
_DEGENERATE = 5e-3


def turn(tensor: Array, *rotations: Array) -> Array:
    """Turns the leading axes, one for each rotation."""
    for axis, rotation in enumerate(rotations):
        tensor = np.moveaxis(np.tensordot(rotation, tensor, axes=(0, axis)), 0, axis)
    return tensor


@dataclass(frozen=True, eq=False)
class Shell:
    """The core or the virtual orbitals x, y, with active orbitals p, q, r.

    Attributes:
        fock: the Fock matrix of the core alone.
        response: (xy|pq) - (xp|yq) / 2, which adds that of the active electrons.
        hop: the core's Fock matrix at [x, p].
        single: (xp|qr).
        double: (xp|yq) at [x, y, p, q].
    """

    fock: Array
    response: Array
    hop: Array
    single: Array
    double: Array

    def canonical(self, rdm1: Array) -> tuple[Array, Array]:
        """The levels for this density matrix, and the small rotation that makes the orbitals canonical for it."""
        fock = self.fock + np.tensordot(self.response, rdm1)
        gaps = fock.diagonal() - fock.diagonal()[:, None]
        half_turn = fock * gaps / (gaps**2 + _DEGENERATE**2) / 2
        identity = np.eye(len(fock))
        rotation = np.asarray(np.linalg.solve(identity - half_turn, identity + half_turn), float)
        return np.einsum("xy,xy->y", rotation, fock @ rotation), rotation


@dataclass(frozen=True, eq=False)
class Couplings:
    """The integrals with both core orbitals i, j and virtual ones r, s.

    Attributes:
        hop: the core's Fock matrix at [r, i].
        direct: (ri|pq).
        exchange: (rq|ip) at [r, i, p, q].
        to_virtual: (ri|sp) at [r, s, i, p].
        to_core: (ri|jp) at [i, j, r, p].
        double: (ri|sj) at [r, s, i, j].
    """

    hop: Array
    direct: Array
    exchange: Array
    to_virtual: Array
    to_core: Array
    double: Array

    def turned(self, core: Array, virtual: Array) -> Couplings:
        return Couplings(
            turn(self.hop, virtual, core),
            turn(self.direct, virtual, core),
            turn(self.exchange, virtual, core),
            turn(self.to_virtual, virtual, virtual, core),
            turn(self.to_core, core, core, virtual),
            turn(self.double, virtual, virtual, core, core),
        )


@dataclass(frozen=True, eq=False)
class OuterSpace:
    active: Integrals
    core: Shell
    virtual: Shell
    couplings: Couplings

    @staticmethod
    def from_pyscf(mc: Any, core: Array, active: Array, virtual: Array) -> OuterSpace:
        """Takes the orbitals that are correlated. All of `mc`'s core enters the Fock matrix."""
        from pyscf import ao2mo
        from pyscf.mcscf.df import _DFCAS

        def two_body(*orbitals: Array) -> Array:
            shape = tuple(each.shape[1] for each in orbitals)
            if 0 in shape:
                return np.zeros(shape)
            if isinstance(mc, _DFCAS) and mc.with_df:
                return np.asarray(mc.with_df.ao2mo(orbitals, compact=False)).reshape(shape)
            source = mc.mol if mc._scf._eri is None else mc._scf._eri
            return np.asarray(ao2mo.general(source, orbitals, compact=False)).reshape(shape)

        filled = np.asarray(mc.mo_coeff)[:, : mc.ncore]
        fock = mc.get_hcore() + mc.get_veff(mc.mol, 2 * filled @ filled.T)

        def shell(own: Array) -> Shell:
            double = two_body(own, active, own, active).transpose(0, 2, 1, 3)
            response = two_body(active, active, own, own).transpose(2, 3, 0, 1) - double / 2
            single = two_body(active, active, own, active).transpose(2, 3, 0, 1)
            return Shell(own.T @ fock @ own, np.ascontiguousarray(response), own.T @ fock @ active, single, double)

        couplings = Couplings(
            virtual.T @ fock @ core,
            two_body(active, active, virtual, core).transpose(2, 3, 0, 1),
            two_body(core, active, virtual, active).transpose(2, 0, 1, 3),
            two_body(virtual, core, virtual, active).transpose(0, 2, 1, 3),
            two_body(core, active, virtual, core).transpose(3, 0, 2, 1),
            two_body(virtual, core, virtual, core).transpose(0, 2, 1, 3),
        )
        inner = Integrals(active.T @ fock @ active, two_body(active, active, active, active))
        return OuterSpace(inner, shell(core), shell(virtual), couplings)

    def arrays(self) -> dict[str, Array]:
        """The input of the `nevpt2_moments` step."""
        return {
            "active_one_body": self.active.h1,
            "active_two_body": self.active.h2,
            "core_one_body": self.core.hop,
            "core_two_body": np.ascontiguousarray(self.core.single),
            "virtual_one_body": self.virtual.hop,
            "virtual_two_body": np.ascontiguousarray(self.virtual.single),
        }
