"""sjmf.Solver inside PySCF's own drivers, against PySCF's FCI."""

import gc
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest
from pyscf import ao2mo, gto, mcscf, scf

import sjmf

MILLIHARTREE = 1e-3


def mean_field(atom, basis="6-31g", **options):
    return scf.RHF(gto.M(atom=atom, basis=basis, unit="bohr", verbose=0, **options)).run()


def hydrogens(count, basis="6-31g", **options):
    return mean_field([("H", (0, 0, 1.8 * k)) for k in range(count)], basis, **options)


@pytest.fixture
def with_solver(new_solver):
    return lambda mc, wavefunction="pfaffian", **options: mc.set(
        fcisolver=new_solver(wavefunction=wavefunction, **options)
    )


def energy_of_density_matrices(mc):
    h1, core = mc.get_h1eff()
    h2 = ao2mo.restore(1, mc.get_h2eff(), mc.ncas)
    rdm1, rdm2 = mc.fcisolver.make_rdm12(mc.ci, mc.ncas, mc.nelecas)
    return core + np.vdot(h1, rdm1) + np.vdot(h2, rdm2) / 2


def java_children(process=None):
    return {child for child in psutil.Process(process).children(recursive=True) if child.name() == "java"}


@pytest.mark.parametrize(
    ("atom", "spin", "electrons", "driver"),
    [
        ("N 0 0 0; N 0 0 2.1", 0, 6, "mc1step"),
        ("N 0 0 0; N 0 0 4.0", 0, 6, "mc2step"),
        ("C 0 0 0; N 0 0 2.2", 1, 5, "mc2step"),
        ("O 0 0 0; O 0 0 2.3", 2, 8, "mc1step"),
    ],
)
def test_casscf_agrees_with_pyscf(atom, spin, electrons, driver, with_solver):
    mf = mean_field(atom, spin=spin)
    exact = mcscf.CASSCF(mf, 6, electrons).run()
    mc = with_solver(mcscf.CASSCF(mf, 6, electrons))
    getattr(mc, driver)()
    assert mc.converged
    assert -1e-6 < mc.e_tot - exact.e_tot < MILLIHARTREE
    assert mc.fcisolver.energy_error == 0
    assert energy_of_density_matrices(mc) == pytest.approx(mc.e_tot, abs=1e-9)
    assert mc.fcisolver.spin_square(mc.ci, 6, mc.nelecas)[1] == pytest.approx(spin + 1, abs=0.1)


def test_density_matrices_are_in_pyscfs_orbitals(with_solver):
    mf = hydrogens(5, spin=1)
    exact = mcscf.CASCI(mf, 5, 5).run()
    mc = with_solver(mcscf.CASCI(mf, 5, 5)).run()
    for name in ("make_rdm1s", "make_rdm12"):
        found, expected = (getattr(each.fcisolver, name)(each.ci, 5, each.nelecas) for each in (mc, exact))
        for ours, theirs in zip(found, expected, strict=True):
            np.testing.assert_allclose(ours, theirs, atol=5e-3)


def test_more_down_than_up_electrons_keep_their_spins(with_solver):
    mc = with_solver(mcscf.CASCI(hydrogens(3, spin=1), 3, (1, 2))).run()
    assert mc.converged
    assert [np.trace(each) for each in mc.fcisolver.make_rdm1s(mc.ci, 3, (1, 2))] == pytest.approx([1, 2])


def test_natural_orbitals_carry_the_state_along(with_solver):
    mc = with_solver(mcscf.CASSCF(hydrogens(4, symmetry=True), 4, 4), "ghf").run(natorb=True)
    rdm1 = mc.fcisolver.make_rdm1(mc.ci, 4, mc.nelecas)
    np.testing.assert_allclose(rdm1, np.diag(rdm1.diagonal()), atol=5e-3)
    assert energy_of_density_matrices(mc) == pytest.approx(mc.e_tot, abs=1e-8)


def test_total_spin_finds_a_singlet_above_a_triplet(with_solver):
    mf = mean_field("O 0 0 0; O 0 0 2.3", spin=2)
    singlet = mcscf.CASCI(mf, 4, (3, 3)).fix_spin_(ss=0).run()
    assert singlet.e_tot - mcscf.CASCI(mf, 4, (4, 2)).run().e_tot > 0.02
    mc = with_solver(mcscf.CASCI(mf, 4, (3, 3)), total_spin=0).run()
    assert mc.e_tot == pytest.approx(singlet.e_tot, abs=MILLIHARTREE)
    assert mc.fcisolver.spin_square(mc.ci, 4, (3, 3))[0] == pytest.approx(0, abs=1e-8)


def test_casscf_meets_pyscfs_tolerances_despite_noise(with_solver):
    mf = hydrogens(6)
    mc = with_solver(
        mcscf.CASSCF(mf, 6, 6),
        "ghf",
        optimize={"sampler": {"type": "metropolis", "samples": 300}, "iterations": 80},
        reoptimize={"iterations": 20},
        measure={"sampler": {"type": "metropolis", "samples": 20_000}},
    ).run()
    error = mc.fcisolver.energy_error
    assert mc.converged
    assert 0 < error < MILLIHARTREE
    assert -4 * error < mc.e_tot - mcscf.CASSCF(mf, 6, 6).run().e_tot < 2 * MILLIHARTREE


def test_one_java_process_serves_all_calls_survives_bad_input_and_ends_with_the_solver():
    others = java_children()
    mc = mcscf.CASSCF(hydrogens(2), 2, 2).set(fcisolver=sjmf.Solver("pfafian", threads=1))
    with pytest.raises(sjmf.InputError, match="pfaffian"):
        mc.kernel()
    (java,) = java_children() - others
    mc.fcisolver.wavefunction = "ghf"
    mc.kernel()
    assert java_children() - others == {java}
    del mc
    gc.collect()
    assert not java.is_running()


def test_java_ends_when_python_is_killed_in_a_calculation(tmp_path):
    script = """
import sys, sjmf
from pyscf import gto, mcscf
mc = mcscf.CASCI(gto.M(atom="H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3", verbose=0).RHF().run(), 4, 4)
mc.fcisolver = sjmf.Solver("ghf", measure={"sampler": "ctmc", "max_seconds": 100}, threads=1, out=sys.argv[1])
mc.kernel()
"""
    with subprocess.Popen([sys.executable, "-c", script, tmp_path]) as python:
        while not any(tmp_path.glob("*/run/optimize/wavefunction.npz")):
            assert python.poll() is None
            time.sleep(0.1)
        (java,) = java_children(python.pid)
        python.kill()
    deadline = time.monotonic() + 20
    while java.is_running() and java.status() != psutil.STATUS_ZOMBIE:
        assert time.monotonic() < deadline
        time.sleep(0.1)
