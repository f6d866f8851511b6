"""Checks from their values that integrals have the symmetry of real orbitals, which PySCF's packings assume."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

# Relative to the largest integral. What is dropped below this changes an energy only in second order.
_TOLERANCE = 1e-7
_ROUND_OFF = 1e-11
_REMEDY = "SJMF needs real orbitals, such as sites, in place of momentum or Lz orbitals, and a Hermitian Hamiltonian"


def symmetric_one_body(h1: ArrayLike) -> Array:
    """A real h with h[p, q] = h[q, p], or a ValueError."""
    matrix = _real(h1, "one-body")
    if _differ(matrix, matrix.T):
        raise ValueError(f"the one-body integrals are not symmetric, h[p, q] != h[q, p]; {_REMEDY}")
    symmetric: Array = (matrix + matrix.T) / 2
    return symmetric


def eightfold_two_body(h2: ArrayLike, norb: int) -> Array:
    """(pq|rs) in any of PySCF's packings, packed eight-fold, or a ValueError if that would lose something."""
    from pyscf import ao2mo

    values = _real(h2, "two-body")
    pairs = norb * (norb + 1) // 2
    if values.size == norb**4:
        full = values.reshape((norb,) * 4)
        if _differ(full, full.transpose(1, 0, 2, 3)):
            raise ValueError(f"the two-body integrals lack eight-fold symmetry, (pq|rs) != (qp|rs); {_REMEDY}")
        values = values.reshape(norb**2, norb**2)
    elif values.size == pairs**2:
        values = values.reshape(pairs, pairs)
    elif values.size == pairs * (pairs + 1) // 2:
        return values.ravel()
    else:
        raise ValueError(f"two-body integrals of shape {values.shape} do not belong to one set of {norb} orbitals")
    if _differ(values, values.T):
        raise ValueError("the two-body integrals lack eight-fold symmetry, (pq|rs) != (rs|pq); give both their mean")
    return np.asarray(ao2mo.restore(8, values, norb)).ravel()


def _real(integrals: ArrayLike, kind: str) -> Array:
    values = np.asarray(integrals)
    if not np.isfinite(values).all():
        raise ValueError(f"the {kind} integrals are not all finite numbers")
    if np.iscomplexobj(values) and _differ(values, values.real):
        raise ValueError(f"the {kind} integrals are complex; {_REMEDY}")
    return np.ascontiguousarray(values.real, dtype=float)


def _differ(first: Array, second: Array) -> bool:
    """Slice by slice, since the arrays may fill much of the memory."""
    first, second = np.atleast_2d(first, second)
    limit = _ROUND_OFF + _TOLERANCE * max((np.abs(part).max() for part in first), default=0)
    return any(np.abs(a - b).max() > limit for a, b in zip(first, second, strict=True))
