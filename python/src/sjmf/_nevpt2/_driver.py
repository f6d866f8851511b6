"""`sjmf.nevpt2`: checks a PySCF calculation, and samples until the error bar is small enough."""

from __future__ import annotations

import math
import numbers
import time
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from .._active_space import Integrals
from .._program import CalculationError
from .._solver import Solver
from .._state import State
from ._jackknife import Estimate, estimate
from ._orbitals import correlated, is_index
from ._outer import OuterSpace
from ._sampling import Bins

# Up to this many determinants, summing them all takes no longer than sampling.
_MOST_SUMMED = 100_000
# Fewer samples miss too many of the rare large values for their error bar to be trusted.
_LEAST_SAMPLES = 8192
# Under a time limit, a run this short finds the pace.
_TRIAL_SAMPLES = 256
_MOST_GROWTH = 8
# The solver holds a state while the integrals drift by 0.01 Eh. Well beyond that, these are not its orbitals.
_FOREIGN_DISTANCE = 0.02


@dataclass(frozen=True)
class SecondOrder:
    """What `sjmf.nevpt2` returns. Energies are in Eh, and each error is one standard error, zero for an exact sum.

    Attributes:
        e_corr: the second-order energy.
        error: its statistical error.
        e_tot: the root's own energy plus `e_corr`.
        e_tot_error: the error of both.
        classes: the parts of `e_corr`, by PySCF's names.
        class_errors: their errors, which are correlated.
        samples: how many determinants were drawn or summed.
        converged: whether `target_error` was reached with no warning.
    """

    e_corr: float
    error: float
    e_tot: float
    e_tot_error: float
    classes: Mapping[str, float] = field(repr=False)
    class_errors: Mapping[str, float] = field(repr=False)
    samples: int
    converged: bool


def nevpt2(
    mc: Any,
    root: int = 0,
    *,
    target_error: float = 2e-4,
    frozen: int | Iterable[int] | None = None,
    max_seconds: float | None = None,
    sampler: str | Mapping[str, Any] | None = None,
    seed: int | None = None,
) -> SecondOrder:
    """The strongly contracted NEVPT2 energy, as PySCF's `mrpt.NEVPT` defines it. See docs/nevpt2.md.

    Args:
        mc: a CASCI or CASSCF that has run with `sjmf.Solver`. It is not changed.
        root: which of its states.
        target_error: the standard error of `e_corr` at which to stop, in Eh.
        frozen: how many of the lowest orbitals are not correlated, or their indices; by default `mc.frozen`.
        max_seconds: about how long to sample at most.
        sampler: by default that of the solver's `measure`, else `exact` for a small space and `metropolis` beyond.
        seed: by default the solver's.
    """
    from pyscf.lib import logger

    start = time.monotonic()
    _require_positive("target_error", target_error)
    if max_seconds is not None:
        _require_positive("max_seconds", max_seconds)
    if not (seed is None or is_index(seed)):
        raise ValueError(f"sjmf.nevpt2's seed is a whole number, not {seed!r}")
    state = _state(mc, root)
    reference = _reference_energy(mc, state)
    rdm1 = state.rotation @ state.rdm1s.sum(axis=0) @ state.rotation.T
    core, virtual = correlated(mc, rdm1, frozen)
    space = OuterSpace.from_pyscf(mc, core, mc.mo_coeff[:, mc.ncore : mc.ncore + mc.ncas] @ state.rotation, virtual)

    solver = mc.fcisolver
    if sampler is None:
        determinants = math.prod(math.comb(mc.ncas, count) for count in state.electrons)
        sampler = solver.measure.get("sampler") or ("exact" if determinants <= _MOST_SUMMED else "metropolis")
    bins = Bins(solver, state, space, sampler, (solver.seed if seed is None else seed, root))
    log = logger.new_logger(mc)
    found = _sample(bins, space, target_error, start + (max_seconds or math.inf), log)

    for text in sorted(bins.warnings):
        warnings.warn(f"sjmf.nevpt2: {text}", stacklevel=2)
    for name, energy in found.energies.items():
        log.info("%-6s E = %.8f +- %.8f", name, energy, found.errors[name])
    log.note("NEVPT2 of root %d: E(corr) = %.8f +- %.8f", root, found.energy, found.error)
    return SecondOrder(
        e_corr=found.energy,
        error=found.error,
        e_tot=reference + found.energy,
        e_tot_error=math.hypot(found.error, state.energy_error),
        classes=found.energies,
        class_errors=found.errors,
        samples=bins.samples,
        converged=not bins.warnings,
    )


def _sample(bins: Bins, space: OuterSpace, target: float, deadline: float, log: Any) -> Estimate:
    count = _LEAST_SAMPLES if math.isinf(deadline) else _TRIAL_SAMPLES
    while True:
        before = time.monotonic()
        bins.draw(count)
        found = estimate(bins.sums, space)
        now = time.monotonic()
        log.info("NEVPT2 after %d samples: %.8f +- %.8f", bins.samples, found.energy, found.error)
        if not math.isfinite(found.energy + found.error):
            raise CalculationError("sjmf.nevpt2 found no finite energy: a perturber is degenerate with the state")
        if len(bins.sums) == 1 or (found.error <= target and bins.samples >= _LEAST_SAMPLES):
            return found
        # Aiming beyond the target keeps a lucky dip of the error bar from being what ends the run.
        wanted = max(1.25 * bins.samples * (found.error / target) ** 2, _LEAST_SAMPLES)
        affordable = count * (deadline - now) / (now - before)
        if affordable < bins.samples / _MOST_GROWTH:
            few = f", and {bins.samples} samples are too few to trust it" if bins.samples < _LEAST_SAMPLES else ""
            bins.warnings.add(f"max_seconds ended the run at an error of {found.error:.2g}{few}")
            return found
        count = math.ceil(min(wanted - bins.samples, _MOST_GROWTH * bins.samples, affordable))


def _require_positive(name: str, value: Any) -> None:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
        raise ValueError(f"sjmf.nevpt2's {name} is a positive number, not {value!r}")


def _state(mc: Any, root: int) -> State:
    if not isinstance(getattr(mc, "fcisolver", None), Solver):
        raise ValueError(
            "sjmf.nevpt2 takes a CASCI or CASSCF whose fcisolver is a sjmf.Solver; for other solvers use mrpt.NEVPT"
        )
    if getattr(mc, "with_solvent", None) is not None:
        raise NotImplementedError("sjmf.nevpt2 cannot correlate a state in a solvent")
    states = State.all_in(mc.ci)
    if not states:
        raise ValueError("sjmf.nevpt2 needs the state that sjmf.Solver finds; call mc.kernel() first")
    if not (is_index(root) and 0 <= root < len(states)):
        raise ValueError(f"sjmf.nevpt2's root is a whole number from 0 to {len(states) - 1} here, not {root!r}")
    return states[root]


def _reference_energy(mc: Any, state: State) -> float:
    h1, core_energy = mc.get_h1eff()
    integrals = Integrals.from_pyscf(h1, mc.get_h2eff(), mc.ncas)
    if state.distance(integrals) > _FOREIGN_DISTANCE:
        raise ValueError(
            "sjmf.nevpt2 needs the state of these orbitals, but mc.mo_coeff, mc.ci or the molecule has changed since"
            " the state was found; call mc.kernel() again"
        )
    return float(core_energy + state.energy_in(integrals))
