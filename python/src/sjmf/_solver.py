"""SJMF as the `fcisolver` of PySCF's CASCI and CASSCF."""

from __future__ import annotations

import copy
import functools
import math
import os
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from ._active_space import Array, Integrals, rotate
from ._server import Server
from ._state import State

# Once an integral has changed by this much, in Eh, the old state and its local orbitals may lead to a poor minimum.
_WARM_START_DISTANCE = 0.15
# A settled state is optimised again once the integrals have drifted this far, in Eh.
_SETTLED_DISTANCE = 0.01

_ONE_STATE = "sjmf.Solver finds one state, so it offers neither nroots nor state averaging"

_MEAN_FIELDS = {"rhf": "rhf", "agp": "rhf", "uhf": "uhf", "ubcs": "uhf"}


def _switch(name: str, value: object) -> dict[str, Any] | None:
    """The options of something that is on, and None if it is off."""
    if isinstance(value, Mapping):
        return dict(value)
    if value is None or isinstance(value, (bool, np.bool_)):
        return {} if value else None
    raise ValueError(f"sjmf.Solver's {name} is True, False or a dict of options, not {value!r}")


class _Unadvertised:
    """A method that answers a direct call, but is false, so that PySCF's `if getattr(solver, ...)` passes it by."""

    def __init__(self, method: Callable[..., Any]) -> None:
        self._method = method

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self._method(*arguments, **options)

    def __bool__(self) -> bool:
        return False


def _refuse(name: str, *_: Any, **__: Any) -> NoReturn:
    raise NotImplementedError(
        f"sjmf.Solver does not offer {name}: it has one state's energy, S^2, one-body density matrices and spin-summed"
        " two-body density matrix, but no CI vector"
    )


class Solver:
    """Finds the lowest state of an active space, for `mc.fcisolver`. See docs/casscf.md.

    Args:
        wavefunction: the type, as in the `wavefunction` step.
        references: how many references of the type are summed.
        backflow: whether the orbitals depend on the occupations, or the options of that. It needs a determinant, so
            `ghf` takes the place of `pfaffian`.
        refine: True, or options of the `refine` step, which then finds the first solution in place of `optimize`. It
            starts from `ghf` in place of `pfaffian`.
        total_spin: the spin S to project on; by default the lowest state with the given electron counts is sought.
        jastrow: `full`, `charge` or `none`; by default `full`, or `charge` with `total_spin`, to keep the spin pure.
        optimize: options of the `optimize` step, for the first solution.
        reoptimize: those of them that differ after an orbital step, such as fewer `iterations`.
        measure: options of the `measure` step that yields the density matrices.
        conv_tol: the gain in energy over two orbital steps, in Eh, below which the state is held.
        seed: the random seed.
        threads: by default, the cores allowed.
        out: a folder in which to keep a run folder for each solution.
    """

    def __init__(
        self,
        wavefunction: str = "pfaffian",
        *,
        references: int = 1,
        backflow: bool | Mapping[str, Any] = False,
        refine: bool | Mapping[str, Any] = False,
        total_spin: float | None = None,
        jastrow: str | None = None,
        optimize: Mapping[str, Any] | None = None,
        reoptimize: Mapping[str, Any] | None = None,
        measure: Mapping[str, Any] | None = None,
        conv_tol: float = 1e-5,
        seed: int = 0,
        threads: int | None = None,
        out: str | os.PathLike[str] | None = None,
    ) -> None:
        if not isinstance(wavefunction, str):
            raise TypeError("sjmf.Solver takes the name of a wavefunction type, such as 'pfaffian', and no molecule")
        self.wavefunction = wavefunction
        self.references = references
        self.backflow = backflow
        self.refine = refine
        self.total_spin = total_spin
        self.jastrow = jastrow
        self.optimize = dict(optimize or {})
        self.reoptimize = dict(reoptimize or {})
        self.measure = dict(measure or {})
        self.conv_tol = conv_tol
        self.seed = seed
        self.threads = threads
        self.out = out
        # PySCF and its users read and set these on any solver.
        self.nroots = 1
        self.spin: int | None = None
        self.mol: Any = None
        self.orbsym: Any = None
        # The last call of `kernel`.
        self.norb: int | None = None
        self.nelec: tuple[int, int] | None = None
        self.eci: float | None = None
        self.ci: object = None
        self._wfnsym: int | str | None = None
        self._wfnsym_guessed = False
        self._server = Server()
        self._history: list[State] = []
        self._solutions = 0

    def __getattr__(self, name: str) -> Any:
        """What else PySCF's own solvers have is refused by name."""
        if name in ("weights", "e_states"):
            raise NotImplementedError(_ONE_STATE)
        if not name.startswith("_"):
            from pyscf.fci import direct_spin1, direct_spin1_symm

            method = name.removeprefix("states_")
            if any(callable(getattr(each.FCISolver, method, None)) for each in (direct_spin1, direct_spin1_symm)):
                return _Unadvertised(functools.partial(_refuse, name))
        raise AttributeError(f"sjmf.Solver has no attribute {name!r}")

    @property
    def wfnsym(self) -> int | str | None:
        return self._wfnsym

    @wfnsym.setter
    def wfnsym(self, irrep: int | str | None) -> None:
        # For a molecule with symmetry PySCF sets orbsym, and then fills an empty wfnsym with a number of its own.
        self._wfnsym_guessed = self._wfnsym is None and self.orbsym is not None and not isinstance(irrep, str)
        self._wfnsym = irrep

    @property
    def nstates(self) -> int:
        """PySCF's other name for `nroots`."""
        return self.nroots

    @nstates.setter
    def nstates(self, count: int) -> None:
        self.nroots = count

    @property
    def e_tot(self) -> float | None:
        return self.eci

    @property
    def energy_error(self) -> float:
        """The standard error of the last energy; zero if every determinant was summed."""
        return self._state(None).energy_error

    @property
    def converged(self) -> bool:
        """Whether the last optimisation converged, or `refine` met any accuracy. CASCI takes its own from this."""
        return bool(self._history) and self._history[-1].converged

    def kernel(
        self, h1: ArrayLike, h2: ArrayLike, norb: int, nelec: Any, ci0: Any = None, ecore: float = 0, **kwargs: Any
    ) -> tuple[float, object]:
        """The energy, `ecore` included, and the state. The energy is that of the state's density matrices."""
        self._refuse_unsupported(kwargs)
        integrals = Integrals.from_pyscf(h1, h2, norb)
        electrons = self._electrons(nelec)
        # After an orbital step, CASSCF passes a bool in place of a state that is not an array.
        stepped = isinstance(ci0, (bool, np.bool_)) and bool(self._history)
        start = self._history[-1] if stepped else ci0
        if not (
            isinstance(start, State)
            and (start.electrons, start.ansatz, start.refine) == (electrons, self._ansatz(), self._refine())
            and start.distance(integrals) < _WARM_START_DISTANCE
        ):
            start = None
        if stepped and start and self._settled() and start.distance(integrals) < _SETTLED_DISTANCE:
            return self._found(ecore + start.energy_in(integrals), start)

        state = self._solve(integrals, float(ecore), electrons, start)
        self._history = [*self._history[-2:], state] if stepped and start else [state]
        log: Any = kwargs.get("verbose")
        if hasattr(log, "info"):
            log.info(
                "SJMF energy = %.8f +- %.8f, %s start", state.energy, state.energy_error, "warm" if start else "cold"
            )
            for warning in state.warnings:
                log.warn("SJMF: %s", warning)
            if self.wfnsym is not None and not start:
                log.warn("sjmf.Solver ignores wfnsym: it seeks the lowest state of any spatial symmetry")
        return self._found(state.energy, state)

    def approx_kernel(
        self, h1: ArrayLike, h2: ArrayLike, norb: int, nelec: Any, ci0: Any = None, ecore: float = 0, **kwargs: Any
    ) -> tuple[float, object]:
        """Holds the state fixed during a micro-iteration."""
        state = self._state(ci0)
        return ecore + self.energy(h1, h2, state, norb, nelec), state

    def energy(self, h1: ArrayLike, h2: ArrayLike, ci: Any, norb: int, nelec: Any, link_index: Any = None) -> float:
        """The state's energy with these integrals."""
        return np.float64(self._state(ci).energy_in(Integrals.from_pyscf(h1, h2, norb)))

    def make_rdm1s(self, ci: Any, norb: int, nelec: Any, link_index: Any = None, **kwargs: Any) -> tuple[Array, Array]:
        state = self._state(ci)
        return rotate(state.rdm1s[0], state.rotation.T), rotate(state.rdm1s[1], state.rotation.T)

    def make_rdm1(self, ci: Any, norb: int, nelec: Any, link_index: Any = None, **kwargs: Any) -> Array:
        up, down = self.make_rdm1s(ci, norb, nelec)
        return up + down

    def make_rdm2(
        self, ci: Any, norb: int, nelec: Any, link_index: Any = None, reorder: bool = True, **kwargs: Any
    ) -> Array:
        """<p+ r+ s q> at [p, q, r, s] or, without `reorder`, <p+ q r+ s>."""
        state = self._state(ci)
        rdm2 = rotate(state.rdm2, state.rotation.T)
        if not reorder:
            rdm2 += np.einsum("qr,ps->pqrs", np.eye(norb), self.make_rdm1(state, norb, nelec))
        return rdm2

    def make_rdm12(
        self, ci: Any, norb: int, nelec: Any, link_index: Any = None, reorder: bool = True, **kwargs: Any
    ) -> tuple[Array, Array]:
        return self.make_rdm1(ci, norb, nelec), self.make_rdm2(ci, norb, nelec, reorder=reorder)

    def spin_square(self, ci: Any, norb: int, nelec: Any) -> tuple[float, float]:
        """<S^2> and the multiplicity that it implies."""
        square = self._state(ci).spin_square
        return square, math.sqrt(1 + 4 * max(square, 0))

    def states_transform_ci_for_orbital_rotation(self, ci: Any, norb: int, nelec: Any, u: Array) -> object:
        """The same state in turned orbitals."""
        state = self._state(ci)
        if np.shape(u) != state.rotation.shape or not np.allclose(np.transpose(u) @ u, np.eye(norb), atol=1e-6):
            raise NotImplementedError("sjmf.Solver's state follows only one real orthogonal rotation of both spins")
        return replace(state, rotation=np.transpose(u) @ state.rotation)

    @property
    def transform_ci_for_orbital_rotation(self) -> Callable[..., object]:
        """If PySCF found this, it would not look for the one above, and would solve again for want of an array."""
        return _Unadvertised(self.states_transform_ci_for_orbital_rotation)

    def dump_flags(self, verbose: Any = None) -> None:
        """PySCF calls this before it transforms any integrals, which is the best time to refuse."""
        self._refuse_unsupported({})

    def set(self, **attributes: Any) -> Solver:
        for name, value in attributes.items():
            setattr(self, name, value)
        return self

    def copy(self) -> Solver:
        return copy.copy(self)

    def close(self) -> None:
        """Ends the Java process now; it otherwise ends with this object, or with Python. The solver stays usable."""
        self._server.close()

    def _found(self, energy: float, state: State) -> tuple[float, object]:
        """PySCF's solvents need the energy as a NumPy number."""
        self.norb, self.nelec, self.eci, self.ci = len(state.rotation), state.electrons, np.float64(energy), state
        return self.eci, state

    def _state(self, ci: Any) -> State:
        if isinstance(ci, list) and len(ci) == 1:
            ci = ci[0]
        if isinstance(ci, State):
            return ci
        if not (ci is None or isinstance(ci, (bool, np.bool_))):
            raise NotImplementedError(
                "sjmf.Solver takes one state of its own, not a CI vector or a list; call mc.kernel()"
            )
        if not self._history:
            raise RuntimeError("sjmf.Solver has no state yet; call mc.kernel() first")
        return self._history[-1]

    def _settled(self) -> bool:
        """Whether two orbital steps have gained nothing beyond the noise.

        From then on the density matrices are held, so the orbitals see no noise and meet PySCF's own tolerances.
        """
        if len(self._history) < 3:
            return False
        before, _, now = self._history
        return before.energy - now.energy < max(self.conv_tol, math.hypot(before.energy_error, now.energy_error))

    def _refuse_unsupported(self, kwargs: Mapping[str, Any]) -> None:
        if (kwargs.get("nroots") or self.nroots) != 1:
            raise NotImplementedError(_ONE_STATE)
        if hasattr(self, "ss_penalty"):
            raise NotImplementedError("sjmf.Solver has no spin penalty; in place of fix_spin_, give it total_spin=S")
        if kwargs.get("wfnsym") not in (None, self.wfnsym) or not (self.wfnsym is None or self._wfnsym_guessed):
            raise NotImplementedError("sjmf.Solver cannot select a spatial symmetry; leave wfnsym unset")

    def _electrons(self, nelec: Any) -> tuple[int, int]:
        if np.ndim(nelec) == 1 and self.spin is None:
            return int(nelec[0]), int(nelec[1])
        total = int(np.sum(nelec))
        excess = total % 2 if self.spin is None else self.spin
        if (total + excess) % 2 or abs(excess) > total:
            raise ValueError(f"{total} electrons cannot have spin = {excess}, which counts up minus down")
        return (total + excess) // 2, (total - excess) // 2

    def _refine(self) -> dict[str, Any] | None:
        return _switch("refine", self.refine)

    def _plain_ansatz(self) -> dict[str, Any]:
        """Where a cold start begins. A Pfaffian has local minima, and fewer of them near the best GHF state."""
        kind = self.wavefunction.lower()
        jastrow = self.jastrow or ("full" if self.total_spin is None else "charge")
        # No parity sector: the conserved parities, and so the state, would change as the orbitals turn.
        ansatz: dict[str, Any] = {"type": "ghf" if kind == "pfaffian" else kind, "jastrow": jastrow, "sector": []}
        if self.total_spin is not None:
            ansatz["total_spin"] = self.total_spin
        return ansatz

    def _ansatz(self) -> dict[str, Any]:
        ansatz = self._plain_ansatz()
        backflow = _switch("backflow", self.backflow)
        if backflow is not None:
            ansatz["backflow"] = backflow or True
        elif self._refine() is None:
            ansatz["type"] = self.wavefunction.lower()
        if self.references != 1:
            ansatz["references"] = self.references
        return ansatz

    def _search(self, warm: bool) -> list[dict[str, Any]]:
        """The steps that find the state."""
        if warm:
            # The file names all its parts, which `refine` may have changed.
            return [
                {"wavefunction": {"load": "start.npz", "sector": []}},
                {"optimize": {**self.optimize, **self.reoptimize, "id": "optimize"}},
            ]
        plain, ansatz, refine = self._plain_ansatz(), self._ansatz(), self._refine()
        steps: list[dict[str, Any]] = [
            {"localize": {"method": "edmiston_ruedenberg"}},
            {"mean_field": {"type": _MEAN_FIELDS.get(plain["type"], "ghf")}},
        ]
        if refine is not None:
            return [*steps, {"wavefunction": ansatz}, {"refine": {**refine, "id": "refine"}}]
        if plain != ansatz:
            steps += [{"wavefunction": plain}, {"optimize": {**self.optimize, "id": f"optimize_{plain['type']}"}}]
        return [*steps, {"wavefunction": ansatz}, {"optimize": {**self.optimize, "id": "optimize"}}]

    def _steps(self, electrons: tuple[int, int], warm: bool) -> list[dict[str, Any]]:
        return [
            {"import": {"file": "FCIDUMP", "electrons": list(electrons)}},
            *self._search(warm),
            {"measure": {**self.measure, "observables": ["rdm1s", "rdm2", "spin_square"], "id": "measure"}},
        ]

    def _solve(self, integrals: Integrals, ecore: float, electrons: tuple[int, int], start: State | None) -> State:
        rotation = start.rotation if start else np.eye(len(integrals.h1))
        # Localising would undo a turn that was chosen for its energy.
        if start and not start.turned:
            rotation = integrals.relocalized(rotation)
        self._solutions += 1
        workflow = {"seed": self.seed + self._solutions, "steps": self._steps(electrons, warm=start is not None)}
        with tempfile.TemporaryDirectory(prefix="sjmf-") as scratch:
            folder = Path(scratch)
            if self.out is not None:
                Path(self.out).mkdir(parents=True, exist_ok=True)
                folder = Path(tempfile.mkdtemp(prefix=f"{self._solutions:03}-", dir=self.out)).resolve()
            integrals.rotated(rotation).write_fcidump(folder / "FCIDUMP", electrons)
            if start:
                np.savez(folder / "start.npz", allow_pickle=False, **start.wavefunction)
            results = self._server.run(workflow, folder, self.threads)
            measured = results["measure"].observables
            found = results["refine" if "refine" in results.steps else "optimize"]
            wavefunction = found.wavefunction
        # The next orbitals are meant to differ, so the warning about them would be noise.
        wavefunction.pop("fingerprint", None)
        # The measured rotation includes the turn, which loading would apply again.
        turned = wavefunction.pop("turn", None) is not None or (start is not None and start.turned)
        rotation = rotation @ measured["rotation"]
        local = integrals.rotated(rotation)
        return State(
            energy=ecore + local.energy(measured["rdm1s"].sum(axis=0), measured["rdm2"]),
            energy_error=results["measure"].energy_error,
            converged=found.values.get("converged", True),
            spin_square=measured["spin_square"].item(),
            electrons=electrons,
            ansatz=self._ansatz(),
            refine=self._refine(),
            turned=turned,
            warnings=[text for step in results.steps.values() for text in step.values.get("warnings", ())],
            rotation=rotation,
            integrals=local,
            wavefunction=wavefunction,
            rdm1s=measured["rdm1s"],
            rdm2=measured["rdm2"],
        )
