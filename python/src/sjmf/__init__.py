"""Symmetry-projected Jastrow mean-field wavefunctions, from Python and PySCF."""

from ._export import export
from ._program import CalculationError, Error, InputError
from ._results import Results, StepResult, load
from ._run import run
from ._solver import Solver

__all__ = ["CalculationError", "Error", "InputError", "Results", "Solver", "StepResult", "export", "load", "run"]
