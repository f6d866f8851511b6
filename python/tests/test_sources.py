"""A PySCF object, chkfile or molecule gives its own Hamiltonian, or is refused with the cause."""

import copy

import numpy as np
import pytest
from pyscf import ao2mo, df, fci, gto, lo, mcscf, qmmm, scf, solvent

import sjmf
from sjmf import _chkfile

LIH = "Li 0 0 0; H 0 0 1.6"
EXACT = {"abs": 1e-7, "rel": 0}

pytestmark = pytest.mark.filterwarnings("error:the (export|object)")


def molecule(atom=LIH, basis="sto-3g", **options):
    return gto.M(atom=atom, basis=basis, verbose=0, **options)


def changed(source, **attributes):
    vars(source).update(attributes)
    return source


def in_field(mf):
    hcore = mf.get_hcore() + 0.01 * mf.mol.intor("int1e_r")[2]
    return changed(mf, get_hcore=lambda *_: hcore)


def model(one_body, two_body, electrons):
    mol = gto.M(verbose=0)
    mol.nelectron, mol.nao, mol.incore_anyway = electrons, len(one_body), True
    return changed(mol.RHF(), get_hcore=lambda *_: one_body, get_ovlp=lambda *_: np.eye(len(one_body)), _eri=two_body)


def momentum_ring():
    p, q, r, s = np.indices((3,) * 4)
    return np.diag([-2.0, 1.0, 1.0]), 4 / 3 * ((p - q + r - s) % 3 == 0)


@pytest.fixture
def exported(tmp_path):
    """The lowest energy of a source's export."""

    def lowest(source):
        sjmf.export(source, tmp_path / "a.npz")
        with np.load(tmp_path / "a.npz") as file:
            h1, h2, electrons = file["one_body"], file["two_body"], tuple(file["electrons"])
            return fci.direct_spin1.kernel(h1, h2, len(h1), electrons)[0] + file["core_energy"]

    return lowest


@pytest.mark.parametrize(
    "source",
    [
        lambda mol: mol.RKS(xc="camb3lyp").density_fit().run(),
        lambda mol: mol.UKS(xc="pbe"),
        lambda mol: mol.GKS(),
        lambda mol: mol.RHF().density_fit().newton().run(),
        lambda mol: mol.RHF().COSX(),
        lambda mol: mol.ROHF().run(max_cycle=1),
        lambda mol: scf.addons.smearing(mol.UHF(), sigma=0.1).run(),
        lambda mol: changed(mol.RHF().run(), mo_coeff=lo.orth_ao(mol, "lowdin")),
        lambda mol: mcscf.CASCI(mol.RHF().PCM().run(), 6, 4).run(),
    ],
)
def test_a_method_that_only_chose_the_orbitals_leaves_the_hamiltonian(source, exported):
    assert exported(source(molecule())) == pytest.approx(-7.88232438, **EXACT)


@pytest.mark.parametrize(
    "change", [in_field, lambda mf: mf.x2c(), lambda mf: qmmm.mm_charge(mf, [(0, 0, 4.0)], [0.5]), df.density_fit]
)
def test_a_fixed_change_is_exported(change, exported):
    mf = change(molecule().RHF()).run()
    mc = mcscf.CASSCF(mf, 2, 2).run(natorb=True)
    assert exported(mc) == pytest.approx(mc.e_tot, **EXACT)
    assert exported(mf) == pytest.approx(mcscf.casci.CASCI(mf, 6, 4).kernel()[0], **EXACT)


def zeeman(mf):
    hcore = mf.get_hcore() - 0.05 * np.kron(np.diag([1, -1]), mf.mol.intor("int1e_ovlp"))
    return changed(mf, get_hcore=lambda *_: hcore)


def screened(mol):
    return changed(mol.RHF(), get_jk=lambda _, dm, *a, **k: 0.9 * np.array(scf.hf.get_jk(mol, dm)))


def refitted(mol):
    mf = mol.RHF().density_fit()
    mf.with_df._cderi = 0.9 * df.incore.cholesky_eri(mol)
    return mf


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (lambda mol: mol.RHF().PCM().run(), "solvent"),
        (lambda mol: mol.UKS().density_fit().ddCOSMO(), "solvent"),
        (lambda mol: solvent.PCM(mcscf.CASCI(mol.RHF().run(), 2, 2)), "solvent"),
        (lambda mol: changed(mcscf.CASCI(mol.RHF().run(), 2, 2).run(), e_tot=-7.9), "holds more"),
        (screened, "changed interaction"),
        (refitted, "changed interaction"),
        (lambda mol: zeeman(mol.GHF()), "magnetic field"),
        (lambda mol: mol.GHF().x2c1e(), "spin-orbit"),
        (lambda _: molecule("He").DHF(), "spinors"),
        (lambda mol: mcscf.UCASCI(mol.UHF().run(), 2, 2), "restricted"),
        (lambda mol: changed(mol.RHF().run(), mol=molecule("Li 0 0 0; H 0 0 2")), "not orthonormal"),
        (lambda mol: changed(mol.UHF(), get_occ=lambda *_: np.tri(6)[[2, 0]]).run(), "occupations"),
        (lambda _: molecule("H 0 0 0; I 0 0 1.61", "def2-svp"), "core potential"),
        (lambda _: molecule("Ne", {"default": "ccecp-cc-pvdz"}).RHF(), "core potential"),
        (lambda _: molecule("He").to_cell(np.eye(3) * 3), "periodic"),
        (lambda _: model(*momentum_ring(), 2), "eight-fold"),
        (lambda _: mcscf.CASCI(changed(model(*momentum_ring(), 2), mo_coeff=np.eye(3)), 3, 2), "eight-fold"),
        (lambda _: model(np.tri(2), np.zeros(6), 2), "not symmetric"),
        (lambda _: model(np.array([[0, 1j], [-1j, 0]]), np.zeros(6), 2), "complex"),
    ],
)
def test_what_an_export_cannot_hold_is_refused(source, cause, tmp_path):
    source = source(molecule())
    with pytest.raises(ValueError, match=cause):
        sjmf.export(source, tmp_path / "a.npz")
    assert not list(tmp_path.iterdir())


def test_the_check_leaves_the_source_alone(tmp_path):
    mf = molecule().RHF().PCM().run()
    before = copy.deepcopy((mf.with_solvent.e, mf.scf_summary))
    with pytest.raises(ValueError, match="solvent"):
        sjmf.export(mf, tmp_path / "a.npz")
    assert (mf.with_solvent.e, mf.scf_summary) == before


def test_a_solvers_own_spin_is_exported(exported):
    mc = mcscf.CASCI(molecule().RHF().run(), 4, 2)
    mc.fcisolver.spin = 2
    assert exported(mc) == exported(mc.run()) == pytest.approx(-7.721988, abs=1e-6)
    with pytest.warns(UserWarning, match="total spin"):
        assert exported(mcscf.CASCI(mc._scf, 4, 2).fix_spin_(ss=2)) == pytest.approx(mc.e_tot, **EXACT)


@pytest.mark.parametrize(
    ("change", "lost"),
    [
        (lambda mc: mc.state_average_([0.5, 0.5]).run(), "excited states"),
        (lambda mc: mc.state_specific_(1).run(), "excited states"),
        (lambda mc: mc.set(fcisolver=mc.fcisolver.set(nroots=2)).run(), "excited states"),
        (lambda mc: mc.run(wfnsym="E1x"), "spatial symmetry"),
        (lambda mc: mc.run().set(mo_coeff=mc.mo_coeff[:, [0, 2, 1, 3, 4, 5]]), "changed after it ran"),
    ],
)
def test_a_state_that_the_export_does_not_hold_is_named(change, lost, exported):
    mc = change(mcscf.CASCI(molecule(symmetry=True).RHF().run(), 4, 2))
    with pytest.warns(UserWarning, match=lost) as raised:
        assert exported(mc) == pytest.approx(-7.863682, abs=1e-6)
    assert len(raised) == 1


def test_a_model_with_its_size_set_by_hand(exported):
    repulsion = np.zeros((4,) * 4)
    np.fill_diagonal(repulsion, 4)
    mf = model(-np.eye(4, k=1) - np.eye(4, k=-1) + 0.0, repulsion, 4).run(init_guess="1e")
    for source in (mf, mcscf.CASCI(mf, 4, 4).run()):
        assert exported(source) == pytest.approx(-1.953145, abs=1e-6)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda h1, h2: momentum_ring(), r"\(pq\|rs\) != \(qp\|rs\)"),
        (lambda h1, h2: (h1, np.tril(ao2mo.restore(4, h2, 3))), r"\(pq\|rs\) != \(rs\|pq\)"),
        (lambda h1, h2: (h1 + np.eye(3, k=1), h2), "not symmetric"),
        (lambda h1, h2: (h1, h2 * 1j), "complex"),
        (lambda h1, h2: (h1, [h2] * 3), "one set of 3 orbitals"),
    ],
)
def test_the_solver_refuses_integrals_of_less_symmetry(change, cause):
    with pytest.raises(NotImplementedError, match=cause):
        sjmf.Solver().kernel(*change(np.eye(3), np.ones((3,) * 4)), 3, (1, 1))


@pytest.fixture
def chkfile(tmp_path):
    return str(tmp_path / "a.chk")


def triplet(mc):
    mc.fcisolver.spin = 2
    return mc


def hydrogen():
    return molecule("H 0 0 0; H 0 0 0.74", "6-31g")


@pytest.mark.parametrize(
    "method",
    [
        lambda mol: molecule(spin=2, symmetry=True).UHF(),
        lambda mol: molecule(spin=-2).ROHF().set(max_cycle=1),
        lambda mol: scf.addons.smearing(mol.RHF(), sigma=0.1),
        lambda mol: mol.RHF().density_fit(),
        lambda mol: mol.RHF().density_fit("weigend").newton(),
        lambda mol: mol.RKS(xc="b3lyp"),
        lambda mol: mol.UKS(xc="camb3lyp").density_fit(),
        lambda mol: mcscf.CASSCF(mol.RHF().density_fit().run(), 2, 2),
        lambda mol: mcscf.CASSCF(hydrogen().RHF().run(), 2, 2).set(natorb=True),
        lambda mol: mcscf.CASSCF(hydrogen().RHF().run(), 2, 2).newton(),
    ],
)
def test_ordinary_chkfiles_are_read(method, chkfile):
    source, warnings = method(molecule()).run(chkfile=chkfile), []
    mol, orbitals, _ = _chkfile.load(chkfile, warnings)
    assert (mol.nelec, warnings) == (source.mol.nelec, [])
    np.testing.assert_allclose(orbitals, source.mo_coeff[0] if np.ndim(source.mo_coeff) == 3 else source.mo_coeff)


@pytest.mark.parametrize(
    "method",
    [
        lambda mol: mol.RHF().x2c(),
        lambda mol: in_field(mol.RKS(xc="pbe")),
        lambda mol: mcscf.CASSCF(mol.RHF().x2c().run(), 2, 2),
        lambda mol: mcscf.CASSCF(in_field(hydrogen().RHF()).run(), 2, 2),
        lambda mol: solvent.PCM(mcscf.CASSCF(mol.RHF().run(), 2, 2)),
    ],
)
def test_a_chkfile_of_another_hamiltonian_is_refused(method, chkfile):
    method(molecule()).run(chkfile=chkfile)
    with pytest.raises(ValueError, match="does not record"):
        _chkfile.load(chkfile, [])


def test_a_chkfile_keeps_the_spin_that_was_solved(chkfile):
    mf = molecule().UHF().run(nelec=(3, 1), chkfile=chkfile)
    assert _chkfile.load(chkfile, [])[0].nelec == (3, 1)
    triplet(mcscf.CASSCF(mf.mol.RHF().run(), 2, 2)).run(chkfile=chkfile)
    assert _chkfile.load(chkfile, [])[2].electrons == [2, 0]


def test_a_casscf_that_may_be_stale_is_named(chkfile):
    mcscf.CASSCF(molecule().RHF().run(), 2, 2).run(chkfile=chkfile)
    for later, sign in ((molecule(spin=2).ROHF(), "spin 2"), (molecule().RHF().x2c(), "another Hamiltonian")):
        later.run(chkfile=chkfile)
        _chkfile.load(chkfile, warnings := [])
        assert sign in warnings[0]


def test_workflows_refuse_a_stale_chkfile_and_a_missing_core_potential(chkfile, tmp_path):
    mcscf.CASSCF(molecule().RHF().run(), 2, 2).run(chkfile=chkfile)
    molecule(charge=1, spin=1).ROHF().run(chkfile=chkfile)
    iodide = {"atom": "H 0 0 0; I 0 0 1.61", "basis": "def2-svp"}
    for options, cause in (({"chkfile": chkfile}, "CASSCF has 4 electrons"), (iodide, "core electrons of I")):
        with pytest.raises(sjmf.InputError, match=cause):
            sjmf.run({"steps": [{"pyscf": options}]}, out=tmp_path / "run", quiet=True)


def test_workflows_pass_warnings_on(tmp_path):
    with pytest.warns(UserWarning, match="total spin"):
        sjmf.export(mcscf.CASCI(molecule().RHF().run(), 2, 2).fix_spin_(ss=0), tmp_path / "a.npz")
    (tmp_path / "a.xyz").write_text("2\ncharge=2\nBe 0 0 0\nghost-Be 0 0 1e-4")
    steps = [
        {"import": {"file": tmp_path / "a.npz"}},
        {"pyscf": {"atom": tmp_path / "a.xyz", "frozen_core": 1, "basis": "6-31g"}},
    ]
    results = sjmf.run({"steps": steps}, out=tmp_path / "run", quiet=True)
    assert "total spin" in results["import"]["warnings"][0]
    said = " ".join(results["pyscf"]["warnings"])
    assert "the title gives the charge 2" in said
    assert "PySCF: " in said
