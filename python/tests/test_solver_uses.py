"""What PySCF builds on the solver's density matrices, and where the solver runs."""

from pathlib import Path

import numpy as np
import pytest
from pyscf import gto, mcpdft, mcscf, solvent
from pyscf.tools import molden
from scipy.optimize import brentq

import sjmf


def hydrogen(distance=1.6):
    return gto.M(atom=f"H 0 0 0; H 0 0 {distance}", unit="bohr", basis="6-31g", verbose=0)


@pytest.fixture(scope="module")
def mf():
    return gto.M(atom="Li 0 0 0; H 0 0 1.7", basis="sto-3g", verbose=0).RHF().run()


@pytest.fixture(scope="module")
def pair(mf, new_solver):
    """With this solver, and with PySCF's."""
    return [mcscf.CASSCF(mf, 2, 2).run(natorb=True, **options) for options in ({"fcisolver": new_solver()}, {})]


def test_nuclear_gradients(pair):
    found, expected = (each.nuc_grad_method().kernel() for each in pair)
    assert abs(expected).max() > 1e-2
    np.testing.assert_allclose(found, expected, atol=1e-4)


def test_a_state_average_has_no_gradients(mf, new_solver):
    mc = mcscf.CASSCF(mf, 2, 2).set(fcisolver=new_solver(), max_cycle_macro=1).state_average_([0.5, 0.5]).run()
    with pytest.raises(NotImplementedError, match="CI vector"):
        mc.nuc_grad_method().kernel(state=0)


def test_geometry_optimisation(new_solver):
    """Through the scanner that geomeTRIC and PyBerny drive."""

    def bond_length(**options):
        scanner = mcscf.CASSCF(hydrogen().RHF(), 2, 2).set(**options).nuc_grad_method().as_scanner()
        return brentq(lambda distance: scanner(hydrogen(distance))[1][1, 2], 1.35, 1.5, xtol=1e-4)

    assert bond_length(fcisolver=new_solver(wavefunction="ghf")) == pytest.approx(bond_length(), abs=1e-3)


def test_pcm(mf, new_solver):
    found, expected = (
        solvent.PCM(mcscf.CASCI(mf, 2, 2).set(**options)).run() for options in ({"fcisolver": new_solver()}, {})
    )
    assert abs(expected.with_solvent.e) > 1e-3
    assert found.e_tot == pytest.approx(expected.e_tot, abs=1e-5)


@pytest.mark.parametrize("setup", [lambda mc: mc, lambda mc: mc.state_average_([0.5, 0.5])])
def test_mcpdft(setup, mf, new_solver):
    found, expected = (
        setup(mcpdft.CASCI(mf, "tPBE", 2, 2, grids_level=1).set(**options)).run()
        for options in ({"fcisolver": new_solver()}, {})
    )
    np.testing.assert_allclose(
        *(getattr(each, "e_states", each.e_tot) for each in (found, expected)), rtol=0, atol=1e-4
    )


def test_molden_files_hold_natural_orbitals(pair, tmp_path):
    mc, exact = pair
    molden.from_mcscf(mc, str(tmp_path / "a.molden"), cas_natorb=True)
    _, _, orbitals, occupations, *_ = molden.load(str(tmp_path / "a.molden"))
    assert 0.01 < occupations[2] < 0.5
    np.testing.assert_allclose(orbitals * occupations @ orbitals.T, exact.make_rdm1(), atol=2e-3)


def test_plugins_come_from_a_folder(mf, tmp_path):
    folder = Path(__file__).parents[2] / "compatibility/0.1.0/plugins"
    solver = sjmf.Solver("rbm", plugins=folder, optimize={"iterations": 30}, threads=1, out=tmp_path)
    mc = mcscf.CASCI(mf, 2, 2).run(fcisolver=solver)
    solver.close()
    assert "RBM" in sjmf.load(next(tmp_path.glob("*/run")))["wavefunction"]["label"]
    assert mc.e_tot == pytest.approx(mcscf.CASCI(mf, 2, 2).kernel()[0], abs=1e-4)
