"""Which orbitals of a PySCF calculation are correlated, made canonical for one state."""

from __future__ import annotations

import copy
import numbers
from collections.abc import Iterable
from typing import Any

import numpy as np

from .._active_space import Array


def correlated(mc: Any, rdm1: Array, frozen: int | Iterable[int] | None) -> tuple[Array, Array]:
    """The core and the virtual orbitals. Without `frozen`, those that `mc` froze are kept as they are and left out."""
    count, active = mc.mo_coeff.shape[1], range(mc.ncore, mc.ncore + mc.ncas)
    view = copy.copy(mc)
    if frozen is None:
        held = getattr(mc, "frozen", None)
        left_out = [] if held is None else [index % count for index in _indices(held)]
    else:
        view.frozen = None
        left_out = _indices(frozen)
        if any(index in active or not 0 <= index < count for index in left_out):
            raise ValueError(
                f"sjmf.nevpt2 can freeze only core and virtual orbitals, not frozen={frozen!r}:"
                f" of the orbitals 0 to {count - 1}, {active.start} to {active.stop - 1} are active"
            )
    orbitals, _, levels = view.canonicalize(mc.mo_coeff, casdm1=rdm1, verbose=0)

    def kept(indices: range) -> Array:
        # With symmetry, PySCF orders the levels only within each irreducible representation.
        order = list(indices) if frozen is None else sorted(indices, key=lambda index: levels[index])
        return np.asarray(orbitals)[
            :, [each for index, each in zip(indices, order, strict=True) if index not in left_out]
        ]

    return kept(range(active.start)), kept(range(active.stop, count))


def is_index(value: object) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def _indices(frozen: Any) -> list[int]:
    if is_index(frozen) and frozen >= 0:
        return list(range(frozen))
    if isinstance(frozen, Iterable) and all(map(is_index, indices := list(frozen))):
        return indices
    raise ValueError(f"sjmf.nevpt2's frozen is a number of core orbitals or a list of indices, not {frozen!r}")
