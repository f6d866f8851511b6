"""Symmetry-projected Jastrow mean-field wavefunctions, from Python and PySCF."""

from ._export import export
from ._nevpt2 import SecondOrder, nevpt2
from ._program import CalculationError, Error, InputError
from ._results import Results, StepResult, load
from ._run import run
from ._solver import Solver

__all__ = [
    "CalculationError",
    "Error",
    "InputError",
    "Results",
    "SecondOrder",
    "Solver",
    "StepResult",
    "export",
    "load",
    "nevpt2",
    "run",
]
