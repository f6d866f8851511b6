"""The norm and the energy of each strongly contracted perturber V psi, in the eight classes of PySCF's mrpt.NEVPT."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .._active_space import Array
from ._moments import Moments, Particles, contract
from ._outer import Couplings, OuterSpace, turn


@dataclass(frozen=True, eq=False)
class Perturbers:
    """Each adds -norm / (gap + shift / norm), with norm = <V+ V>, shift = <V+ [H, V]> and gap that of the levels."""

    norm: Array
    shift: Array
    gap: Array

    @property
    def whole(self) -> Array:
        """The norm times the denominator."""
        return self.gap * self.norm + self.shift


def classes(moments: Moments, space: OuterSpace) -> dict[str, Perturbers]:
    """A core orbital is a virtual one for the holes, with its level negated, so the classes come in pairs."""
    electrons, holes = moments.electrons, moments.holes
    filled, core = space.core.canonical(electrons.one)
    empty, virtual = space.virtual.canonical(electrons.one)
    couplings = space.couplings.turned(core, virtual)
    return {
        "Sr": _one_out(electrons, virtual, empty),
        "Si": _one_out(holes, core, -filled),
        "Sijrs": _spectator(couplings.double, empty, filled),
        "Sijr": _one_out_one_across(holes, couplings.to_core, -filled, -empty),
        "Srsi": _one_out_one_across(electrons, couplings.to_virtual, empty, filled),
        "Srs": _two_out(electrons, turn(space.virtual.double, virtual, virtual), empty),
        "Sij": _two_out(holes, turn(space.core.double, core, core), -filled),
        "Sir": _across(moments, couplings, empty[:, None] - filled),
    }


def _one_out(particles: Particles, rotation: Array, levels: Array) -> Perturbers:
    norm, shift = contract("kxy,xz,yz->kz", particles.outer, rotation, rotation)
    return Perturbers(norm, shift, levels)


def _two_out(particles: Particles, double: Array, levels: Array) -> Perturbers:
    r, s = np.triu_indices(len(levels))
    terms = double[r, s]
    norm, shift = (
        _quadratic(terms, matrix.transpose(0, 2, 1, 3)) / (1 + (r == s))
        for matrix in (particles.pairs, particles.pair_shift())
    )
    return Perturbers(norm, shift, levels[r] + levels[s])


def _one_out_one_across(particles: Particles, coupling: Array, ends: Array, starts: Array) -> Perturbers:
    r, s = np.triu_indices(len(ends))
    plus, minus = coupling[r, s] + coupling[s, r], coupling[r, s] - coupling[s, r]
    norm, shift = (
        (plus @ matrix * plus + 3 * (minus @ matrix) * minus).sum(axis=-1) / (2 + 2 * (r == s))[:, None]
        for matrix in (particles.one, -particles.force)
    )
    return Perturbers(norm.ravel(), shift.ravel(), ((ends[r] + ends[s])[:, None] - starts).ravel())


def _across(moments: Moments, couplings: Couplings, gaps: Array) -> Perturbers:
    """V is the singlet operator hop + (direct - exchange / 2) E, and the triplet part of the exchange."""
    size = len(moments.active.h1)
    hop = couplings.hop.ravel()
    exchange = couplings.exchange.reshape(-1, size, size)
    singlet = couplings.direct.reshape(-1, size, size) - exchange / 2

    def both_spins(direct: Array, exchanged: Array) -> Array:
        triplet = (exchanged - direct / 2).transpose(1, 0, 2, 3)
        return 2 * _quadratic(singlet, direct.transpose(1, 0, 2, 3)) + _quadratic(exchange, triplet)

    mean, direct, exchanged = moments.scattering()
    norm = both_spins(moments.electrons.two, moments.exchanged())
    norm += 2 * hop * (hop + 2 * np.tensordot(singlet, moments.electrons.one))
    shift = both_spins(direct, exchanged) + 2 * hop * np.tensordot(singlet, mean)
    return Perturbers(norm, shift, gaps.ravel())


def _spectator(double: Array, empty: Array, filled: Array) -> Perturbers:
    """The active space only sets the levels. One perturber stands for all, with the same sum."""
    gaps = np.add.outer(np.add.outer(empty, empty), -np.add.outer(filled, filled))
    energy = np.sum(double * (2 * double - double.transpose(1, 0, 2, 3)) / gaps)
    return Perturbers(np.array([energy]), np.zeros(1), np.ones(1))


def _quadratic(terms: Array, matrix: Array) -> Array:
    return np.asarray((np.tensordot(terms, matrix) * terms).sum(axis=(1, 2)))
