"""Symmetry-projected Jastrow mean-field wavefunctions, from Python and PySCF."""

from ._export import export

__all__ = ["export"]
