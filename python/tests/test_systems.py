"""`sjmf.export` and the steps that build systems, against PySCF itself."""

import json
import runpy
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest
from pyscf import ao2mo, fci, gto, mcscf, scf
from pyscf.tools import fcidump

import sjmf

WATER = "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692"
EXACT = {"abs": 1e-7, "rel": 0}


def molecule(atom, basis="sto-3g", **options):
    return gto.M(atom=atom, basis=basis, verbose=0, **options)


def solved(mf):
    return mf.run(conv_tol=1e-12)


def export_energy(path):
    with np.load(path) as file:
        count, electrons = len(file["one_body"]), tuple(file["electrons"])
        return fci.direct_spin1.kernel(file["one_body"], file["two_body"], count, electrons)[0] + file["core_energy"]


@pytest.fixture
def run(tmp_path):
    def run_steps(*steps, **flags):
        workflow = tmp_path / "study.yaml"
        workflow.write_text(json.dumps({"steps": steps}))
        return sjmf.run(workflow, out=tmp_path / "run", quiet=True, **(flags or {"overwrite": True}))

    return run_steps


@pytest.mark.parametrize("kind", [lambda mol: mol, scf.RHF, lambda mol: scf.UHF(mol).run(), lambda m: m.GHF().run()])
def test_every_source_exports_the_same_hamiltonian(kind, tmp_path):
    mol = molecule("Li 0 0 0; H 0 0 1.6", charge=1, spin=1)
    sjmf.export(kind(mol), tmp_path / "no suffix")
    assert export_energy(tmp_path / "no suffix") == pytest.approx(fci.FCI(solved(mol.RHF())).kernel()[0], **EXACT)


def test_a_model_hamiltonian_is_exported(tmp_path):
    mol = gto.M(verbose=0)
    mol.nelectron, mol.incore_anyway = 2, True
    mf, repulsion = scf.RHF(mol), np.zeros((2, 2, 2, 2))
    repulsion[0, 0, 0, 0] = repulsion[1, 1, 1, 1] = 4
    mf.get_hcore, mf.get_ovlp = lambda *_: np.eye(2) - 1, lambda *_: np.eye(2)
    mf._eri = ao2mo.restore(8, repulsion, 2)
    sjmf.export(mf, tmp_path / "dimer.npz")
    assert export_energy(tmp_path / "dimer.npz") == pytest.approx(2 - np.sqrt(8), **EXACT)


def test_a_failed_export_leaves_the_earlier_file(tmp_path):
    (tmp_path / "a.npz").write_text("earlier")
    with pytest.raises(TypeError, match="Mole"):
        sjmf.export("H 0 0 0", tmp_path / "a.npz")
    assert (tmp_path / "a.npz").read_text() == "earlier"


def test_the_shipped_integrals_are_what_their_script_makes(tmp_path):
    shipped = Path(__file__).parents[2] / "integrals"
    runpy.run_path(str(shutil.copy(shipped / "make.py", tmp_path)), run_name="__main__")
    made = sorted(tmp_path.glob("*.npz"))
    assert [path.name for path in made] == sorted(path.name for path in shipped.glob("*.npz"))
    for path in made:
        with np.load(path) as new, np.load(shipped / path.name) as old:
            for name in old.files:
                np.testing.assert_allclose(new[name], old[name], atol=1e-9)


def test_active_spaces_keep_their_energy_in_every_kind_of_local_orbital(run, tmp_path):
    mc = mcscf.CASCI(solved(molecule(WATER, "6-31g").RHF()), 6, 6).run()
    sjmf.export(mc, tmp_path / "water.npz")
    steps = [{"import": {"file": "water.npz"}}]
    for method in ("lowdin", "sp_hybrid", "edmiston_ruedenberg"):
        steps += [{"localize": {"method": method, "id": f"to_{method}"}}, {"fci": {"id": method}}]
    results = run(*steps)
    for method in ("lowdin", "sp_hybrid", "edmiston_ruedenberg"):
        assert results[method].energy == pytest.approx(mc.e_tot, **EXACT)
    # The rotation is counted from the imported orbitals, through all three steps.
    rotation = results["to_edmiston_ruedenberg"].arrays("rotation.npz")["rotation"]
    local = ao2mo.restore(1, ao2mo.full(mc.mol, mc.mo_coeff[:, 2:8] @ rotation), 6)
    gradient = np.einsum("pppq->pq", local)
    assert np.abs(gradient - gradient.T).max() < 1e-5


def test_hybrids_do_not_depend_on_the_orientation(run, tmp_path):
    repulsions = []
    for direction in ([0, 0, 1], [2 / 7, -3 / 7, 6 / 7]):
        shells = [[ell, [1.0, 1.0]] for ell in range(4)] + [[0, [0.3, 1.0]]]
        mol = molecule([("Li", (0, 0, 0)), ("Li", 1.5 * np.array(direction))], {"Li": shells})
        sjmf.export(mol, tmp_path / "dimer.npz")
        results = run({"import": {"file": "dimer.npz"}}, {"localize": {"method": "sp_hybrid"}})
        with np.load(tmp_path / "dimer.npz") as file:
            rotation = results["localize"].arrays("rotation.npz")["rotation"]
            repulsions.append(np.abs(ao2mo.full(file["two_body"], rotation)))
    np.testing.assert_allclose(*repulsions, atol=1e-9)


def test_open_shells_from_a_pyscf_fcidump(run, tmp_path):
    mol = molecule("O 0 0 0; H 0 0 1", spin=1)
    mf = solved(mol.ROHF())
    fcidump.from_scf(mf, str(tmp_path / "FCIDUMP"))
    results = run(
        {"import": {"file": "FCIDUMP"}}, *({"mean_field": {"type": t, "id": t}} for t in ("rhf", "uhf")), "fci"
    )
    assert results["rhf"].energy == pytest.approx(mf.e_tot, **EXACT)
    assert results["uhf"].energy == pytest.approx(solved(mol.UHF()).e_tot, **EXACT)
    assert results["fci"].energy == pytest.approx(fci.FCI(mf).kernel()[0], **EXACT)


def test_ghf_finds_the_frustrated_triangle(run):
    atom = "H 0 0 0; H 0 0 1.5; H 0 1.299 0.75"
    mol = molecule(atom, spin=1)
    spinors = [np.kron([np.cos(k * np.pi / 3), np.sin(k * np.pi / 3)], np.eye(3)[k]) for k in (0, 2)]
    spinors.append(np.kron([np.cos(4 * np.pi / 3), np.sin(4 * np.pi / 3)], np.eye(3)[1]))
    expected = mol.GHF().run(sum(np.outer(s, s) for s in spinors), conv_tol=1e-12).e_tot
    results = run({"pyscf": {"atom": atom, "spin": 1}}, {"mean_field": {"type": "uhf", "id": "uhf"}}, "mean_field")
    assert results["mean_field"].energy == pytest.approx(expected, **EXACT)
    assert results["mean_field"].energy < results["uhf"].energy - 1e-3


def test_an_xyz_file_with_a_frozen_core_resumes_until_it_changes(run, tmp_path):
    text = "3\r\nWasser\r\n" + WATER.lower().replace("; ", "\r\n")
    (tmp_path / "mein Wässer.XYZ").write_bytes(text.encode("utf-16"))
    step = {"pyscf": {"atom": "mein Wässer.XYZ", "frozen_core": 1}}
    run(step)
    expected = mcscf.CASCI(solved(molecule(WATER).RHF()), 6, 8).run().e_tot
    assert run(step, "fci", resume=True)["fci"].energy == pytest.approx(expected, **EXACT)
    (tmp_path / "mein Wässer.XYZ").write_text(text.replace("0.1173", "0.2"))
    with pytest.raises(sjmf.InputError, match="atom"):
        run(step, "fci", resume=True)


def test_a_chain_and_a_z_matrix_with_an_active_space(run):
    chain = {"chain": {"element": "H", "count": 8, "distance": 1.8}, "unit": "Bohr", "basis": "STO-6G"}
    triplet = {"atom": "C; H 1 1.1; H 1 1.1 2 130", "spin": 2, "active": {"electrons": 4, "orbitals": 4}}
    results = run({"pyscf": chain}, "fci", {"pyscf": triplet}, "fci")
    expected = mcscf.CASCI(solved(molecule(triplet["atom"], spin=2).ROHF()), 4, 4).run().e_tot
    assert results["fci"].energy == pytest.approx(-4.34507940, **EXACT)
    assert results["fci_2"].energy == pytest.approx(expected, **EXACT)


def test_chkfiles_are_read_without_evaluating_their_text(run, tmp_path):
    mf = solved(molecule("Li 0 0 0; H 0 0 1.6", symmetry=True).RHF().set(chkfile=str(tmp_path / "scf.chk")))
    mc = mcscf.CASSCF(mf, 2, 2).run(chkfile=str(tmp_path / "cas.chk"))
    with h5py.File(tmp_path / "scf.chk", "r+") as file:
        saved = json.loads(file["mol"][()])
        del file["mol"]
        file["mol"] = json.dumps(saved | dict.fromkeys(("atom", "basis", "ecp", "pseudo"), "1 / 0"))
    results = run({"pyscf": {"chkfile": "scf.chk"}}, "fci", {"pyscf": {"chkfile": "cas.chk"}}, "fci")
    assert results["fci"].energy == pytest.approx(fci.FCI(mf).kernel()[0], **EXACT)
    assert results["fci_2"].energy == pytest.approx(mc.e_tot, **EXACT)


@pytest.mark.parametrize("offset", [1e-4, 2e-2])
def test_a_nearly_dependent_basis(run, offset):
    atom = f"He 0 0 0; ghost-He 0 0 {offset}; He 0 0 2"
    steps = [{"pyscf": {"atom": atom, "basis": "6-31g"}}, {"localize": {"method": "lowdin"}}, "fci"]
    results = run(*steps, {"pyscf": {"atom": atom, "basis": "6-31g", "frozen_core": 1}})
    mol = molecule(atom, "6-31g")
    values, vectors = np.linalg.eigh(mol.intor("int1e_ovlp"))
    orbitals = (vectors / np.sqrt(values))[:, values > 1e-6]
    count = orbitals.shape[1]
    energy = fci.direct_spin1.kernel(orbitals.T @ scf.hf.get_hcore(mol) @ orbitals, mol.ao2mo(orbitals), count, 4)[0]
    assert results["pyscf"]["orbitals"] == results["pyscf_2"]["orbitals"] + 1 == count
    assert results["fci"].energy == pytest.approx(energy + mol.energy_nuc(), **EXACT)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"atom": "H 0 0 0"}, "cannot have spin 0"),
        ({"atom": "He 0 0 0", "basis": "sto-99"}, "no basis"),
        ({"atom": "He 0 0 0", "basis": "He S\n2*0.5 1.0"}, "cannot build"),
        ({"atom": "H 0 0 0; H 0 0 0"}, "same place"),
        ({"atom": WATER, "active": {"electrons": 4, "orbitals": 9}}, "more than the 7"),
        ({"chkfile": "study.yaml"}, "not the chkfile"),
    ],
)
def test_impossible_molecules_are_refused(run, options, cause):
    with pytest.raises(sjmf.InputError, match=cause):
        run({"pyscf": options})
