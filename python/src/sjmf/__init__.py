"""Symmetry-projected Jastrow mean-field wavefunctions, from Python and PySCF."""
