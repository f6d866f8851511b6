"""What PySCF asks of a solver or of its CI vector gives PySCF's value, or a refusal."""

import numpy as np
import pytest
from pyscf import fci, gto, mcscf, mrpt, solvent

import sjmf

TURN = np.array([[0.6, 0.8], [-0.8, 0.6]])


@pytest.fixture(scope="module")
def mf():
    return gto.M(atom="Li 0 0 0; H 0 0 1.6", basis="sto-3g", verbose=0).RHF().run()


@pytest.fixture(scope="module")
def solver():
    """Its copies share one Java process."""
    solver = sjmf.Solver("ghf", threads=1)
    yield solver
    solver.close()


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
        lambda mc: mc.fcisolver.make_rdm12s(mc.ci, 2, 2),
        lambda mc: mc.fcisolver.make_rdm1([mc.ci, mc.ci], 2, 2),
    ],
)
def test_what_needs_a_vector_is_refused(call, solved):
    with pytest.raises(NotImplementedError, match="CI vector"):
        call(solved)


@pytest.mark.parametrize(
    ("driver", "cause"),
    [
        (lambda mf, _: mcscf.CASSCF(mf, 2, 2).state_average_([0.5, 0.5]), "state averaging"),
        (lambda mf, _: mcscf.CASCI(mf, 2, 2).state_average_([0.5, 0.5]), "state averaging"),
        (lambda mf, _: mcscf.CASSCF(mf, 2, 2).newton(), "newton"),
        (lambda mf, path: mcscf.CASSCF(mf, 2, 2).set(chk_ci=True, chkfile=str(path / "a.chk")), "chk_ci"),
    ],
)
def test_drivers_that_need_a_vector_are_refused(driver, cause, mf, solver, tmp_path):
    with pytest.raises(NotImplementedError, match=cause):
        driver(mf, tmp_path).run(fcisolver=solver.copy())


@pytest.mark.parametrize(("attribute", "cause"), [("wfnsym", "wfnsym"), ("nstates", "one state")])
def test_a_wish_given_as_a_number_is_not_ignored(attribute, cause, mf):
    with pytest.raises(NotImplementedError, match=cause):
        mcscf.CASCI(mf, 2, 2).run(fcisolver=sjmf.Solver().set(**{attribute: 2}))
