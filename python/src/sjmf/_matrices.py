"""The part of PySCF's solver interface that turns states into numbers."""

from __future__ import annotations

import math
import traceback
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._active_space import Array, Integrals, rotate
from ._results import Results
from ._runs import Inputs, Step, load_step
from ._state import State, refuse_vector


class DensityMatrices:
    """Everything is in PySCF's orbitals. Its state averages override these methods, so none calls another on `self`."""

    measure: Mapping[str, Any]

    # The solver supplies these. An abstract base class would keep `fix_spin_` from changing the solver's class.
    def _state(self, ci: Any) -> State:
        raise NotImplementedError

    def _run(self, inputs: Inputs, steps: list[Step], read: Callable[[Results], Any]) -> Any:
        raise NotImplementedError

    def energy(self, h1: ArrayLike, h2: ArrayLike, ci: Any, norb: int, nelec: Any, link_index: Any = None) -> float:
        """The state's energy with these integrals."""
        return np.float64(self._state(ci).energy_in(Integrals.from_pyscf(h1, h2, norb)))

    def spin_square(self, ci: Any, norb: int, nelec: Any) -> tuple[float, float]:
        """<S^2> and the multiplicity that it implies."""
        square = self._state(ci).spin_square
        return square, math.sqrt(1 + 4 * max(square, 0))

    def make_rdm1s(self, ci: Any, norb: int, nelec: Any, link_index: Any = None, **kwargs: Any) -> tuple[Array, Array]:
        state = self._state(ci)
        return _by_spin(state.rdm1s, state)

    def make_rdm1(self, ci: Any, norb: int, nelec: Any, link_index: Any = None, **kwargs: Any) -> Array:
        return _rdm1(self._state(ci))

    def make_rdm2(
        self, ci: Any, norb: int, nelec: Any, link_index: Any = None, reorder: bool = True, **kwargs: Any
    ) -> Array:
        """<p+ r+ s q> at [p, q, r, s] or, without `reorder`, <p+ q r+ s>. As in PySCF, a state average averages it."""
        solver = DensityMatrices if isinstance(ci, State) else type(self)
        return solver.make_rdm12(self, ci, norb, nelec, reorder=reorder)[1]

    def make_rdm12(
        self, ci: Any, norb: int, nelec: Any, link_index: Any = None, reorder: bool = True, **kwargs: Any
    ) -> tuple[Array, Array]:
        state = self._state(ci)
        rdm1, rdm2 = _rdm1(state), rotate(state.rdm2, state.rotation.T)
        return rdm1, rdm2 if reorder else _unordered(rdm2, rdm1)

    def make_rdm12s(
        self, ci: Any, norb: int, nelec: Any, link_index: Any = None, reorder: bool = True, **kwargs: Any
    ) -> tuple[tuple[Array, Array], tuple[Array, Array, Array]]:
        """Those of spin up and down, and of up-up, up-down and down-down. The latter are measured at the first call."""
        state = self._state(ci)
        if "rdm2s" not in state.measured:
            steps = [load_step("state"), {"measure": {**self.measure, "observables": ["rdm2s"], "id": "measure"}}]
            inputs = Inputs(state.integrals, state.electrons, {"state": state})
            blocks = self._run(inputs, steps, lambda results: results["measure"].observables["rdm2s"])
            # These are other samples than those of the spin-summed matrix, to which the blocks must add up.
            blocks[1] += (state.rdm2 - blocks.sum(axis=0) - blocks[1].transpose(2, 3, 0, 1)) / 2
            state.measured["rdm2s"] = blocks
        up, down = _by_spin(state.rdm1s, state)
        ups, mixed, downs = (rotate(block, state.rotation.T) for block in state.measured["rdm2s"])
        return (up, down), (ups, mixed, downs) if reorder else (_unordered(ups, up), mixed, _unordered(downs, down))

    def trans_rdm1s(self, cibra: Any, ciket: Any, norb: int, nelec: Any, link_index: Any = None) -> tuple[Array, Array]:
        """<bra| q+ p |ket> at [p, q], for spin up and spin down. It is measured at the first call."""
        bra, ket = self._state(cibra), self._state(ciket)
        if bra.electrons != ket.electrons:
            raise ValueError(f"no p+ q joins states with the electrons {bra.electrons} and {ket.electrons}")
        if bra.rotation.shape != ket.rotation.shape or not np.allclose(bra.rotation, ket.rotation, atol=1e-7):
            raise NotImplementedError(
                "sjmf.Solver's transition matrices need two states in the same local orbitals; take both from one"
                " calculation, with nroots or a state average whose solvers all have a wfnsym or all have none"
            )
        if bra.name == ket.name:
            return _by_spin(bra.rdm1s, bra)
        if (bra.energy, bra.name) > (ket.energy, ket.name):
            return _by_spin(self._transition(ket, bra).transpose(0, 2, 1), bra)
        return _by_spin(self._transition(bra, ket), bra)

    def trans_rdm1(self, cibra: Any, ciket: Any, norb: int, nelec: Any, link_index: Any = None) -> Array:
        up, down = DensityMatrices.trans_rdm1s(self, cibra, ciket, norb, nelec)
        return up + down

    def states_transform_ci_for_orbital_rotation(self, ci: Any, norb: int, nelec: Any, u: Array) -> object:
        """The same state, or list of states, in turned orbitals."""
        # mrpt.NEVPT would put the turned root into mc.ci, but not the turned orbitals into mc, before it is refused.
        if any(frame.f_globals.get("__name__") == "pyscf.mrpt.nevpt2" for frame, _ in traceback.walk_stack(None)):
            refuse_vector()
        if isinstance(ci, (list, tuple)):
            return [self.states_transform_ci_for_orbital_rotation(each, norb, nelec, u) for each in ci]
        state = self._state(ci)
        if np.shape(u) != state.rotation.shape or not np.allclose(np.transpose(u) @ u, np.eye(norb), atol=1e-6):
            raise NotImplementedError("sjmf.Solver's state follows only one real orthogonal rotation of both spins")
        return replace(state, rotation=np.transpose(u) @ state.rotation)

    def _transition(self, lower: State, upper: State) -> Array:
        if lower.name not in upper.measured:
            options = {
                name: value for name, value in self.measure.items() if name in ("sampler", "samples", "max_seconds")
            }
            steps = [load_step("bra"), load_step("ket"), {"transition": {**options, "from": ["bra"]}}]
            inputs = Inputs(upper.integrals, upper.electrons, {"bra": lower, "ket": upper})
            found = self._run(inputs, steps, lambda results: results["transition"].observables)
            matrices = found["trans_rdm1s"][0]
            # What is left of one root in another would make a transition dipole depend on the origin.
            upper.measured[lower.name] = matrices - (lower.family == upper.family) * found["overlaps"][0] * lower.rdm1s
        return upper.measured[lower.name]


def _by_spin(matrices: Array, state: State) -> tuple[Array, Array]:
    return rotate(matrices[0], state.rotation.T), rotate(matrices[1], state.rotation.T)


def _rdm1(state: State) -> Array:
    return rotate(state.rdm1s.sum(axis=0), state.rotation.T)


def _unordered(rdm2: Array, rdm1: Array) -> Array:
    return np.asarray(rdm2 + np.einsum("qr,ps->pqrs", np.eye(len(rdm1)), rdm1))
