"""The second-order energy from bins of samples, with its error and without the leading bias of its ratios."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from .._active_space import Array
from ._moments import Moments
from ._outer import OuterSpace
from ._perturbers import Perturbers, classes

# As in PySCF, a perturber with a smaller norm is left out.
_EMPTY = 1e-14
# A denominator within this many standard errors of zero is lost in the noise.
_CAUTION = 2


@dataclass(frozen=True)
class Estimate:
    energies: dict[str, float]
    errors: dict[str, float]
    error: float

    @property
    def energy(self) -> float:
        return sum(self.energies.values())


def estimate(bins: Sequence[Mapping[str, Array]], space: OuterSpace) -> Estimate:
    """A single bin is an exact sum."""

    def perturbers(sums: Mapping[str, Array]) -> dict[str, Perturbers]:
        return classes(Moments.from_sums(sums, space.active), space)

    total = {name: np.asarray(sum(each[name] for each in bins)) for name in bins[0]}
    whole = perturbers(total)
    if len(bins) == 1:
        return Estimate({name: _energy(each) for name, each in whole.items()}, dict.fromkeys(whole, 0.0), 0.0)

    parts = [perturbers({name: total[name] - each[name] for name in total}) for each in bins]
    rest = len(bins) - 1
    energies, scatter = {}, {}
    for name, own in whole.items():
        variance = rest * np.var([part[name].whole for part in parts], axis=0)
        left_out = np.array([_energy(part[name], variance * len(bins) / rest) for part in parts])
        energies[name] = float(len(bins) * _energy(own, variance) - rest * left_out.mean())
        scatter[name] = np.sqrt(rest) * left_out
    errors = {name: float(each.std()) for name, each in scatter.items()}
    return Estimate(energies, errors, float(np.sum(list(scatter.values()), axis=0).std()))


def _typical(perturbers: Perturbers) -> float:
    """The class's mean of shift / norm, where noise that makes a norm negative cannot spoil it."""
    size = abs(perturbers.norm).sum()
    return float(np.sign(perturbers.norm) @ perturbers.shift / size) if size > _EMPTY else 0.0


def _energy(perturbers: Perturbers, variance: Array | float = 0.0) -> float:
    """The sum of -norm^2 / whole, given the variance of each `whole`.

    Where that is lost in the noise, shift / norm goes over to the class's mean, so no noise can make a pole. The change
    falls as 1 / samples, like the bias of the ratio, and the jackknife removes both.
    """
    kept = abs(perturbers.norm) > _EMPTY
    norm, whole = perturbers.norm[kept], perturbers.whole[kept]
    doubt = np.broadcast_to(_CAUTION**2 * variance, kept.shape)[kept]
    usual = perturbers.gap[kept] + _typical(perturbers)
    return float(-np.sum(norm * (norm * whole + doubt / usual) / (whole**2 + doubt)))
