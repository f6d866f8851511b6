"""Makes `mc.fcisolver = sjmf.Solver()` keep what was set up before it.

PySCF holds the weights of a state average, the chosen state and the fixed spin in the solver that is being replaced,
and tells a solver nothing of the molecule. Only the assignment itself can see both.
"""

from __future__ import annotations

import copy
from typing import Any


class _Assignment:
    """A descriptor without `__get__`, so reading is as before. Any other solver is stored as it is."""

    def __init__(self, solver_class: type) -> None:
        self._solver_class = solver_class

    def __set__(self, mc: Any, solver: Any) -> None:
        if isinstance(solver, self._solver_class):
            solver = self._with_setup(mc, vars(mc).get("fcisolver"), solver)
        members = vars(solver).get("fcisolvers", ()) if hasattr(solver, "__dict__") else ()
        for each in (solver, *members):
            if isinstance(each, self._solver_class):
                vars(each).update(mol=vars(mc).get("mol"), _in_mixture=each is not solver)
        vars(mc)["fcisolver"] = solver

    def __delete__(self, mc: Any) -> None:
        del vars(mc)["fcisolver"]

    def _with_setup(self, mc: Any, old: Any, new: Any) -> Any:
        from pyscf.mcscf import addons

        lacks_average = isinstance(mc, addons.StateAverageMCSCFSolver) and not isinstance(
            new, addons.StateAverageFCISolver
        )
        if lacks_average and isinstance(old, addons.StateAverageMixFCISolver):
            members = [_like(each, copy.copy(new)).set(spin=each.spin, nroots=each.nroots) for each in old.fcisolvers]
            return addons.state_average_mix(_Holder(None), members, old.weights).fcisolver
        if lacks_average and isinstance(old, addons.StateAverageFCISolver):
            return addons.state_average(_Holder(_like(old, new)), old.weights).fcisolver
        # PySCF itself assigns a plain copy of a solver to undo what it has set up.
        if isinstance(old, self._solver_class) or isinstance(new, addons.StateAverageFCISolver):
            return new
        if isinstance(old, addons.StateSpecificFCISolver) and not isinstance(new, addons.StateSpecificFCISolver):
            return addons.state_specific_(_Holder(_like(old, new)), old.state).fcisolver
        return _like(old, new)


class _Holder:
    """Stands in for the calculation, of which PySCF's functions need only the solver."""

    def __init__(self, solver: Any) -> None:
        self.fcisolver = solver


def _like(old: Any, new: Any) -> Any:
    """The new solver with the old one's spin and named symmetry, unless it has its own. A number may be a guess."""
    from pyscf.fci import addons

    if isinstance(getattr(old, "wfnsym", None), str) and new.wfnsym is None:
        new = copy.copy(new).set(wfnsym=old.wfnsym)
    if isinstance(old, addons.SpinPenaltyFCISolver) and not hasattr(new, "ss_penalty") and new.total_spin is None:
        new = addons.fix_spin(new, old.ss_penalty, old.ss_value)
    return new


def install(solver_class: type) -> None:
    from pyscf.mcscf import addons, casci

    for owner in (casci.CASBase, addons.StateAverageMCSCF):
        if "fcisolver" not in vars(owner):
            owner.fcisolver = _Assignment(solver_class)
