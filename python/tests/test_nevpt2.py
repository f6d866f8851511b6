"""sjmf.nevpt2 against PySCF's mrpt.NEVPT, class by class."""

import copy
import dataclasses

import numpy as np
import pytest
from pyscf import ao2mo, fci, gto, mcscf, mrpt, scf, solvent
from pyscf.mrpt import nevpt2 as pyscf_nevpt2
from test_density_matrices import state_vector

import sjmf

CLASSES = ("Sr", "Si", "Sijrs", "Sijr", "Srsi", "Srs", "Sij", "Sir")
HALF_MILLIHARTREE = 5e-4
WATER = "O 0 0 0; H 0 1.5 1.2; H 0 -1.5 1.2"
CHAIN = [("H", (0, 0, 1.8 * k)) for k in range(6)]


def mean_field(atom, basis="6-31g", **options):
    return scf.RHF(gto.M(atom=atom, basis=basis, unit="bohr", verbose=0, **options)).run()


def by_pyscf(mc, root=0, uncorrelated=()):
    """The energy of each class. PySCF freezes nothing, but an orbital at an infinite level adds nothing."""
    found = {}

    def recording(name, function):
        def call(own, *arguments):
            own.mo_energy[list(uncorrelated)] = [-1e12 if index < mc.ncore else 1e12 for index in uncorrelated]
            norm, found[name] = function(own, *arguments)
            return norm, found[name]

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in CLASSES:
            patch.setattr(pyscf_nevpt2, name, recording(name, getattr(pyscf_nevpt2, name)))
        mrpt.NEVPT(copy.copy(mc).set(ci=copy.deepcopy(mc.ci)), root).kernel()
    return found


def by_brute_force(mc):
    """From the definition, in the space of all determinants. PySCF's formulas hold only for an eigenstate."""
    orbitals, _, levels = mc.canonicalize()
    size, active = len(levels), slice(mc.ncore, mc.ncore + mc.ncas)
    electrons = tuple(count + mc.ncore for count in mc.nelecas)
    strings = [fci.cistring.make_strings(range(size), count) for count in electrons]
    psi = np.zeros([len(each) for each in strings])
    inner = [(fci.cistring.make_strings(range(mc.ncas), count) + 1 << mc.ncore) - 1 for count in mc.nelecas]
    psi[np.ix_(*map(np.searchsorted, strings, inner))] = mc.ci

    def apply(h1, h2, vector):
        return fci.direct_spin1.contract_2e(
            fci.direct_spin1.absorb_h1e(h1, h2, size, electrons, 0.5), vector, size, electrons
        )

    whole = orbitals.T @ mc.get_hcore() @ orbitals, ao2mo.full(mc.mol, orbitals)
    dyall = np.zeros((size,) * 2), np.zeros((size,) * 4)
    dyall[0][active, active] = mc.get_h1eff()[0]
    dyall[1][active, active, active, active] = ao2mo.restore(1, mc.get_h2eff(), mc.ncas)
    perturbed = apply(*whole, psi)
    commuted = apply(*dyall, perturbed) - apply(*whole, apply(*dyall, psi))

    up, down = (each[:, None] >> np.arange(size) & 1 for each in strings)
    changes = (up[:, None] + down - 2 * (np.arange(size) < mc.ncore)).reshape(-1, size)
    changes[:, active] = 0
    _, firsts, label = np.unique(changes @ 5 ** np.arange(size), return_index=True, return_inverse=True)
    norms, shifts = (np.bincount(label, (perturbed * each).ravel()) for each in (perturbed, commuted))
    found = dict.fromkeys(CLASSES, 0.0)
    for change, norm, shift in zip(changes[firsts], norms, shifts, strict=True):
        if change.any() and norm > 1e-14:
            name = "S" + "ij"[: -change[: mc.ncore].sum()] + "rs"[: change[active.stop :].sum()]
            found[name.replace("Sirs", "Srsi")] -= norm / (change @ levels + shift / norm)
    return found


def assert_agrees(found, expected, tolerance, sigmas=0):
    for name, energy in expected.items():
        assert found.classes[name] == pytest.approx(energy, abs=tolerance + sigmas * found.class_errors[name]), name
    assert found.e_corr == pytest.approx(sum(expected.values()), abs=tolerance + sigmas * found.error)


@pytest.fixture(scope="module")
def solved(new_solver):
    return lambda mc, **options: mc.set(fcisolver=new_solver(**options)).run()


@pytest.fixture(scope="module")
def water(solved):
    """An active space of two orbitals, whose state is exact."""
    mf = mean_field(WATER)
    exact = mcscf.CASSCF(mf, 2, 2).run()
    return solved(mcscf.CASCI(mf, 2, 2).set(mo_coeff=exact.mo_coeff)), exact


@pytest.mark.parametrize(
    ("atom", "spin", "space", "driver", "options"),
    [
        ("N 0 0 0; N 0 0 2.1", 0, (4, 4), mcscf.CASCI, {}),
        ("C 0 0 0; N 0 0 2.2", 1, (5, 5), mcscf.CASCI, {}),
        ("O 0 0 0; O 0 0 2.3", 2, (4, 6), mcscf.CASCI, {"total_spin": 1}),
        (CHAIN, 0, (4, 4), mcscf.CASSCF, {"references": 2}),
        (CHAIN, 0, (4, 4), mcscf.CASCI, {"backflow": True}),
        (CHAIN, 0, (4, 4), mcscf.CASCI, {"optimize": {"basis": True}}),
    ],
)
def test_agrees_with_pyscfs_own_solver(solved, atom, spin, space, driver, options):
    mf = mean_field(atom, spin=spin, symmetry="D2h" if spin == 2 else False)
    exact = driver(mf, *space).run()
    expected = by_pyscf(exact)
    found = sjmf.nevpt2(solved(driver(mf, *space), **options))
    assert_agrees(found, expected, HALF_MILLIHARTREE)
    assert found.e_tot == pytest.approx(exact.e_tot + sum(expected.values()), abs=2 * HALF_MILLIHARTREE)
    assert (found.error, found.converged) == (0, True)


@pytest.mark.parametrize(("atom", "spin", "space"), [(CHAIN, 0, (4, 4)), ("O 0 0 0; H 0 0 1.9", 1, (4, 5))])
def test_samples_agree_with_pyscf(solved, atom, spin, space):
    mf = mean_field(atom, spin=spin)
    mc = solved(mcscf.CASCI(mf, *space), measure={"sampler": "metropolis", "samples": 5000}, threads=2)
    found = sjmf.nevpt2(mc, target_error=1.2e-4)
    assert 0 < found.error <= 1.2e-4
    assert found.converged
    assert_agrees(found, by_pyscf(mcscf.CASCI(mf, *space).run()), HALF_MILLIHARTREE)
    assert_agrees(found, sjmf.nevpt2(mc, sampler="exact").classes, 1e-6, sigmas=4)


def test_roots_of_a_state_average(new_solver):
    mf = mean_field("Li 0 0 0; H 0 0 3")
    mc = mcscf.CASSCF(mf, 2, 2).set(fcisolver=new_solver()).fix_spin_(ss=0).state_average_([0.5, 0.5]).run()
    exact = mcscf.CASCI(mf, 2, 2).fix_spin_(ss=0)
    exact.fcisolver.nroots = 2
    exact.kernel(mc.mo_coeff)
    for root in (0, 1):
        found = sjmf.nevpt2(mc, root)
        assert_agrees(found, by_pyscf(exact, root), 1e-5)
        assert found.e_tot - found.e_corr == pytest.approx(mc.e_states[root], abs=1e-8)
    assert_agrees(sjmf.nevpt2(mc, 1, sampler="metropolis"), by_pyscf(exact, 1), 1e-5, sigmas=4)


def test_pyscfs_nevpt_points_here_and_spoils_no_root(solved):
    mf = mean_field("Li 0 0 0; H 0 0 3")
    mc, exact = solved(mcscf.CASCI(mf, 2, 2), nroots=3), mcscf.CASCI(mf, 2, 2)
    with pytest.raises(NotImplementedError, match=r"sjmf\.nevpt2"):
        mrpt.NEVPT(mc, root=2).kernel()
    exact.fcisolver.nroots = 3
    assert_agrees(sjmf.nevpt2(mc, root=2), by_pyscf(exact.run(), 2), 1e-5)


def test_a_state_with_zeros_loses_nothing(solved):
    """Two sets of orbitals keep their electrons, so most determinants are nodes, on which V psi is not zero."""
    mf = mean_field(CHAIN)
    mc = solved(mcscf.CASCI(mf, 4, 4), wavefunction="ghf", optimize={"iterations": 1})
    orbitals = np.zeros((8, 4), complex)
    for column, rows in enumerate([(1, 2), (0, 3), (5, 6), (4, 7)]):
        orbitals[rows, column] = (1, 0.2) if column % 2 == 0 else (1, -0.1)
    jastrow = np.kron([[0, 1], [1, 0]], 0.2 * np.eye(4))
    vector = state_vector(orbitals, jastrow, 4, (2, 2))
    assert np.count_nonzero(vector) == 16
    planted = mcscf.CASCI(mf, 4, 4).set(ci=vector)
    mc.ci = dataclasses.replace(
        mc.ci,
        rotation=np.eye(4),
        integrals=mc.ci.integrals.rotated(mc.ci.rotation.T),
        wavefunction={**mc.ci.wavefunction, "orbitals": orbitals, "jastrow": jastrow},
        rdm1s=np.array(planted.fcisolver.make_rdm1s(vector, 4, (2, 2))),
    )
    expected = by_brute_force(planted)
    assert_agrees(sjmf.nevpt2(mc), expected, 1e-7)
    assert_agrees(sjmf.nevpt2(mc, sampler="ctmc", target_error=5e-4), expected, 1e-7, sigmas=4)


@pytest.mark.parametrize(("frozen", "indices"), [(None, ()), (1, (0,)), (4, range(4)), ([1, 12], (1, 12))])
def test_frozen_orbitals(water, frozen, indices):
    mc, exact = water
    assert_agrees(sjmf.nevpt2(mc, frozen=frozen), by_pyscf(exact, uncorrelated=indices), 2e-6)


def test_what_casscf_froze_stays_frozen(solved, water):
    mf = water[1]._scf
    mc = solved(mcscf.CASSCF(mf, 2, 2, frozen=1).set(mo_coeff=water[1].mo_coeff))
    # NEVPT2 is not stationary in the orbitals, so the reference takes those that this run ended with.
    exact = mcscf.CASCI(mf, 2, 2).run(mc.mo_coeff.copy())
    orbitals, state = mc.mo_coeff.copy(), mc.ci
    assert_agrees(sjmf.nevpt2(mc), by_pyscf(exact, uncorrelated=[0]), 1e-5)
    assert_agrees(sjmf.nevpt2(mc, frozen=0), by_pyscf(exact), 1e-5)
    assert (mc.frozen, mc.ci) == (1, state)
    np.testing.assert_array_equal(mc.mo_coeff, orbitals)


@pytest.mark.parametrize(
    ("atom", "basis", "spin", "space"),
    [
        ("H 0 0 0; H 0 0 2", "sto-3g", 0, (2, 2)),
        ("Li 0 0 0; H 0 0 3", "6-31g", 2, (2, 2)),
        ("Li 0 0 0", "6-31g", 1, (2, 1)),
    ],
)
@pytest.mark.filterwarnings("ignore:sjmf.nevpt2. not converged")
def test_spaces_with_empty_classes(solved, atom, basis, spin, space):
    mf = mean_field(atom, basis, spin=spin)
    mc = solved(mcscf.CASCI(mf, *space))
    expected = by_pyscf(mcscf.CASCI(mf, *space).run()) if basis != "sto-3g" else dict.fromkeys(CLASSES, 0)
    assert_agrees(sjmf.nevpt2(mc), expected, 2e-6)
    assert_agrees(sjmf.nevpt2(mc, sampler="metropolis"), expected, 2e-6, sigmas=4)


def test_density_fitting(solved, water):
    mf = scf.RHF(water[1].mol).density_fit("weigend").run()
    expected = by_pyscf(mcscf.CASCI(mf, 2, 2).run())
    assert_agrees(sjmf.nevpt2(solved(mcscf.CASCI(mf, 2, 2))), expected, 2e-6)


def test_a_missed_target_is_said(water):
    with pytest.warns(UserWarning, match="max_seconds ended the run"):
        found = sjmf.nevpt2(water[0], sampler="metropolis", target_error=1e-9, max_seconds=1e-3)
    assert not found.converged
    assert found.error > 1e-9


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"root": 1}, "root is a whole number from 0 to 0"),
        ({"root": -1}, "root is"),
        ({"root": 1e-4}, "root is"),
        ({"target_error": 0}, "target_error is a positive"),
        ({"target_error": float("nan")}, "target_error is a positive"),
        ({"max_seconds": "1h"}, "max_seconds is a positive"),
        ({"seed": 0.5}, "seed is"),
        ({"frozen": 5}, "4 to 5 are active"),
        ({"frozen": [13]}, "orbitals 0 to 12"),
        ({"frozen": True}, "frozen is a number"),
        ({"frozen": -1}, "frozen is a number"),
    ],
)
def test_bad_options_are_refused(water, options, cause):
    with pytest.raises(ValueError, match=cause):
        sjmf.nevpt2(water[0], **options)


def test_bad_calculations_are_refused(water):
    mc, exact = water
    for other in (exact, exact._scf):
        with pytest.raises(ValueError, match=r"use mrpt\.NEVPT"):
            sjmf.nevpt2(other)
    with pytest.raises(ValueError, match=r"call mc\.kernel\(\) first"):
        sjmf.nevpt2(mcscf.CASCI(mc._scf, 2, 2).set(fcisolver=sjmf.Solver()))
    with pytest.raises(ValueError, match="has changed"):
        sjmf.nevpt2(copy.copy(mc).set(mo_coeff=mc.mo_coeff[:, ::-1]))
    with pytest.raises(NotImplementedError, match="solvent"):
        sjmf.nevpt2(solvent.ddCOSMO(copy.copy(mc)))
    with pytest.raises(sjmf.InputError, match="metropolis"):
        sjmf.nevpt2(mc, sampler="metropolys")
