"""What the `nevpt2_moments` step measures, and the matrices of the active space that follow from it.

E_pq is p+ q summed over spin, as is each pair of operators below. F_a = [a, H], with H that of the active space.
"""

from __future__ import annotations

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._active_space import Array, Integrals


def contract(subscripts: str, *operands: Array) -> Array:
    return np.asarray(np.einsum(subscripts, *operands, optimize=True))


@dataclass(frozen=True, eq=False)
class Particles:
    """The moments of electrons or, with creation and annihilation exchanged, of holes.

    Attributes:
        one: <E_pa> at [p, a].
        two: <E_qb E_pa> at [q, b, p, a].
        force: <p+ F_a> at [p, a].
        force_after: <E_qb p+ F_a> at [q, b, p, a].
        outer: <V_x+ V_y> and <V_x+ [H, V_y]>, where V_x takes one particle to the outer orbital x.
        h2: (pq|rs), which is the same for both kinds.
    """

    one: Array
    two: Array
    force: Array
    force_after: Array
    outer: Array
    h2: Array

    @functools.cached_property
    def pairs(self) -> Array:
        """<p+ q+ b a> at [p, a, q, b]."""
        return self._normal_order(self.two, self.one)

    @functools.cached_property
    def pair_force(self) -> Array:
        """<p+ q+ b F_a> at [p, a, q, b]."""
        return self._normal_order(self.force_after, self.force)

    def pair_shift(self) -> Array:
        """<p+ q+ [H, b a]> at [p, a, q, b]."""
        both = self.pair_force + self.pair_force.transpose(2, 3, 0, 1)
        return contract("acbi,pcqi->paqb", self.h2, self.pairs) - both

    @staticmethod
    def _normal_order(product: Array, single: Array) -> Array:
        return product.transpose(2, 3, 0, 1) - contract("bp,qa->paqb", np.eye(len(single)), single)


@dataclass(frozen=True, eq=False)
class Moments:
    electrons: Particles
    holes: Particles
    active: Integrals

    @staticmethod
    def from_sums(sums: Mapping[str, Any], active: Integrals) -> Moments:
        """`products` has (1, E_pq) on the left, and (1, E_pa, p+ F_a, p F_a+) on the right."""
        size = len(active.h1)
        weight = sums["products"][0, 0]
        means = sums["products"][:, 1:].reshape(-1, 3, size, size) / weight
        one, force, hole_force = means[0]
        # The bra's local value of E_bq is that of E_qb acting to the left.
        two, force_after, hole_force_after = means[1:].reshape(size, size, 3, size, size).transpose(2, 1, 0, 3, 4)
        one = (one + one.T) / 2
        full = 2 * np.eye(size)

        def emptied(single: Array, product: Array) -> Array:
            """Puts the holes' E_qb = 2 delta_qb - E_bq in the place of the left operator."""
            return np.multiply.outer(full, single) - product.transpose(1, 0, 2, 3)

        after_hole = np.multiply.outer(one, full) - two.transpose(0, 1, 3, 2)
        return Moments(
            Particles(one, two, force, force_after, sums["removal"] / weight, active.h2),
            Particles(
                full - one,
                emptied(full - one, after_hole),
                -hole_force,
                -emptied(hole_force, hole_force_after),
                sums["addition"] / weight,
                active.h2,
            ),
            active,
        )

    def scattering(self) -> tuple[Array, Array, Array]:
        """<[H, E_ab]>, and <O+ [H, O']> at [q, p, a, b] for O = E_pq and O' = E_ab, then with their spins exchanged."""
        electrons, holes, h1, h2 = self.electrons, self.holes, self.active.h1, self.active.h2
        full = 2 * np.eye(len(h1))
        # <E_qp U_ab>, with U_ab = h_ab + (ab|ic) E_ic, and <E_qb p F_a+>.
        field = np.multiply.outer(electrons.one, h1) + contract("qpic,abic->qpab", electrons.two, h2)
        hole_force_after = holes.force_after.transpose(1, 0, 2, 3) - np.multiply.outer(full, holes.force)
        # [H, E_ab] = F_a+ b - a+ F_b, and F_a+ b = 2 U_ab - (ai|bc) E_ic - b F_a+.
        mean = 2 * h1 + contract("abic,ic->ab", 2 * h2 - h2.transpose(0, 2, 1, 3), electrons.one)
        mean += holes.force.T - electrons.force
        direct = 2 * field - contract("qpic,aibc->qpab", electrons.two, h2)
        direct -= hole_force_after.transpose(0, 1, 3, 2) + electrons.force_after
        exchange = field - contract("qpic,aibc->qpab", self.exchanged(), h2)
        exchange += hole_force_after.transpose(0, 2, 3, 1) + electrons.pair_force.transpose(0, 3, 2, 1)
        exchange -= np.einsum("pa,qb->qpab", full, electrons.force)
        return mean, direct, exchange

    def exchanged(self) -> Array:
        """<q+ p a+ b> at [q, p, a, b], where q has the spin of b."""
        one = self.electrons.one
        return contract("pa,qb->qpab", 2 * np.eye(len(one)), one) - self.electrons.pairs.transpose(0, 3, 2, 1)
