"""What PySCF holds as `mc.ci`."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, NoReturn

import numpy as np

from ._active_space import Array, Integrals


def refuse_vector(*_: Any, **__: Any) -> NoReturn:
    raise NotImplementedError(
        "sjmf.Solver's mc.ci is one sampled state, not a CI vector or a list of them, so it cannot serve NEVPT2,"
        " state averaging, mc.newton(), chk_ci or the functions of pyscf.fci; use the solver's own methods, such as"
        " mc.fcisolver.spin_square(mc.ci, mc.ncas, mc.nelecas) in place of mcscf.spin_square(mc),"
        " or set mc.ci = None and run another solver"
    )


@dataclass(frozen=True, eq=False)
class State:
    """All but `rotation` is in the local orbitals, which are its columns. If `turned`, they were optimised too."""

    energy: float
    energy_error: float
    converged: bool
    spin_square: float
    electrons: tuple[int, int]
    ansatz: dict[str, Any]
    refine: dict[str, Any] | None
    turned: bool
    warnings: list[str]
    rotation: Array = field(repr=False)
    integrals: Integrals = field(repr=False)
    wavefunction: dict[str, Array] = field(repr=False)
    rdm1s: Array = field(repr=False)
    rdm2: Array = field(repr=False)

    def energy_in(self, integrals: Integrals) -> float:
        return integrals.rotated(self.rotation).energy(self.rdm1s.sum(axis=0), self.rdm2)

    def distance(self, integrals: Integrals) -> float:
        if integrals.h1.shape != self.integrals.h1.shape:
            return math.inf
        return integrals.rotated(self.rotation).distance(self.integrals)

    def copy(self) -> State:
        return self

    def __bool__(self) -> bool:
        return True

    # PySCF's functions take any state for an array without asking, so each use as one must explain itself.
    __array__ = __iter__ = __len__ = __getitem__ = __setitem__ = __abs__ = __neg__ = __pow__ = refuse_vector
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __matmul__ = refuse_vector

    def __getattr__(self, name: str) -> NoReturn:
        if not name.startswith("_") and hasattr(np.ndarray, name):
            refuse_vector()
        raise AttributeError(f"sjmf.Solver's state has no attribute {name!r}")
