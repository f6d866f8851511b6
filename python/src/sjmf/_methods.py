"""Finds which ordinary method gave an SCF energy, since a chkfile does not say.

Density fitting and a functional leave the Hamiltonian as it is. An energy that neither explains came from another one.
"""

import functools
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ._guard import TOLERANCE, Array, mean_field_energy

Fields = Callable[..., tuple[Array, Array]]

_FITTING_BASES = ("def2-universal-jkfit", "weigend", "cc-pvdz-jkfit", "cc-pvtz-jkfit")
_FUNCTIONALS = (
    "lda,vwn b3lyp pbe pbe0 blyp bp86 b3lyp5 lda, lda,vwn_rpa lda,pw pw91 revpbe rpbe pbesol olyp b3pw91 b3p86 "
    "bhandhlyp x3lyp o3lyp b97 tpss tpssh scan r2scan m06l m06 m062x mn15 camb3lyp wb97 wb97x lc_wpbe hse06"
)
# What another grid explains, in Eh for each atom.
_GRID_ERROR = 2e-5


def two_body_fields(mol: Any) -> Iterator[tuple[str, Fields]]:
    """Functions from densities to J and K, with their names: the exact one, then those of common fitting bases."""
    from pyscf import df, gto, scf

    yield "exact integrals", functools.partial(scf.hf.RHF(mol).get_jk, mol)
    for basis in (None, *_FITTING_BASES, df.aug_etb(mol)):
        try:
            # A guess that lacks an element is nothing to tell the user.
            with warnings.catch_warnings(record=True):
                fitting = df.DF(mol, basis or df.make_auxbasis(mol)).build()
        except (gto.basis.BasisNotFoundError, KeyError):
            continue
        yield "density fitting", fitting.get_jk


def explain_scf_energy(mol: Any, densities: Array, energy: float) -> tuple[float, list[str]]:
    """Zero and any warnings if a method gives the up and down densities this energy; else its excess over HF's."""
    one_body, tried = mol.RHF().get_hcore(), []
    for name, fields in two_body_fields(mol):
        coulomb, exchange = fields(densities)
        miss = energy - mol.energy_nuc() - mean_field_energy(one_body, densities, coulomb, exchange)
        if abs(miss) < TOLERANCE:
            return 0, []
        tried.append((name, miss, np.vdot(exchange, densities) / 2, fields))
    closest = (np.inf, "")
    for functional, local, (omega, long_range, short_range) in _functionals(mol, densities):
        for name, miss, exact_exchange, fields in tried:
            rest = miss - local - (1 - short_range) * exact_exchange
            # The long-range exchange is between nothing and all of it, and is computed only if it can close the gap.
            if omega and abs(rest) < abs(long_range - short_range) * exact_exchange:
                rest += (long_range - short_range) * np.vdot(fields(densities, omega=omega)[1], densities) / 2
            closest = min(closest, (abs(rest), f"{functional} with {name}"))
            if abs(rest) < TOLERANCE:
                return 0, []
    if closest[0] < _GRID_ERROR * mol.natm:
        return 0, [
            f"the chkfile is taken for plain DFT on another grid, since {closest[1]} comes within {closest[0]:.0e} Eh"
            " of its energy; any change that was made to its Hamiltonian is lost"
        ]
    return tried[0][1], []


def _functionals(mol: Any, densities: Array) -> Iterator[tuple[str, float, tuple[float, float, float]]]:
    """Each functional's energy on PySCF's default grid, and its omega and its shares of exact exchange."""
    from pyscf import dft

    numint, grids = dft.numint.NumInt(), dft.Grids(mol).build()
    blocks = [
        [numint.eval_rho(mol, values, density, xctype="MGGA", hermi=1, with_lapl=False) for density in densities]
        for values, *_ in numint.block_loop(mol, grids, deriv=1)
    ]
    rho = np.concatenate(blocks, axis=-1)
    for functional in _FUNCTIONALS.split():
        kind = dft.libxc.xc_type(functional)
        variables = {"LDA": rho[:, 0], "GGA": rho[:, :4], "MGGA": rho}[kind]
        per_electron = numint.eval_xc_eff(functional, variables, deriv=1, xctype=kind)[0]
        yield functional, grids.weights * rho[:, 0].sum(axis=0) @ per_electron, numint.rsh_and_hybrid_coeff(functional)
