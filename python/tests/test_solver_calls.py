"""What PySCF asks of a solver or of its CI vector gives PySCF's value, or a refusal."""

import numpy as np
import pytest
from pyscf import fci, gto, mcscf, mrpt, solvent

TURN = np.array([[0.6, 0.8], [-0.8, 0.6]])


@pytest.fixture(scope="module")
def mf():
    return gto.M(atom="Li 0 0 0; H 0 0 1.6", basis="sto-3g", verbose=0).RHF().run()


@pytest.fixture(scope="module")
def solver(new_solver):
    return new_solver(wavefunction="ghf")


@pytest.fixture(scope="module")
def solved(mf, solver):
    return mcscf.CASCI(mf, 2, 2).run(fcisolver=solver.copy())


@pytest.mark.parametrize(
    "call",
    [
        lambda mc: mc.fcisolver.e_tot,
        lambda mc: mc.fcisolver.energy(mc.get_h1eff()[0], mc.get_h2eff(), mc.ci, 2, 2),
        lambda mc: mc.fcisolver.make_rdm12(mc.ci, 2, 2, None, False)[1],
        lambda mc: mc.fcisolver.make_rdm1(mc.fcisolver.transform_ci_for_orbital_rotation(mc.ci, 2, 2, TURN), 2, 2),
        lambda mc: mc.nuc_grad_method().kernel(),
        lambda mc: mc.analyze(verbose=4),
    ],
)
def test_values(call, mf, solved):
    np.testing.assert_allclose(call(solved), call(mcscf.CASCI(mf, 2, 2).run()), atol=1e-4)


def test_casci_in_a_solvent(mf, solver):
    mc = solvent.ddCOSMO(mcscf.CASCI(mf, 2, 2).set(fcisolver=solver.copy()))
    assert mc.kernel()[0] == pytest.approx(-7.899584, abs=1e-6)


@pytest.mark.parametrize(
    "call",
    [
        mcscf.spin_square,
        lambda mc: mrpt.NEVPT(mc).kernel(),
        lambda mc: fci.addons.des_a(mc.ci, 2, (1, 1), 0),
        lambda mc: mc.fcisolver.large_ci(mc.ci, 2, 2),
        lambda mc: mc.fcisolver.trans_rdm12(mc.ci, mc.ci, 2, 2),
        lambda mc: mc.fcisolver.make_rdm1([mc.ci, mc.ci], 2, 2),
    ],
)
def test_what_needs_a_vector_is_refused(call, solved):
    with pytest.raises(NotImplementedError, match="CI vector"):
        call(solved)


def test_newton_is_refused(mf, solver):
    with pytest.raises(NotImplementedError, match="newton"):
        mcscf.CASSCF(mf, 2, 2).newton().run(fcisolver=solver.copy())
