import json
from pathlib import Path

import numpy as np
import pytest
from pyscf import fci, gto

import sjmf

DIMER = [{"hubbard": {"size": 2, "u": "${u}", "boundary": "open"}}, "fci"]


def dimer_energy(u):
    return (u - np.sqrt(u * u + 16)) / 2


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_dict_gives_energies_and_arrays():
    mol = gto.M(atom="H 0 0 0; H 0 0 0.9", verbose=0)
    sjmf.export(mol, "h₂.npz")
    steps = [{"import": {"file": Path("h₂.npz")}}, "mean_field", "wavefunction", "optimize"]
    results = sjmf.run({"steps": [*steps, {"measure": {"observables": ["rdm1"]}}]}, seed=3)
    assert (results.folder, results.status, results.seed) == (Path("runs/workflow").resolve(), "complete", 3)
    assert results["measure"].energy == pytest.approx(fci.FCI(mol.RHF().run()).kernel()[0], abs=1e-5)
    assert results["measure"].energy_error == 0
    assert results["measure"].observables["rdm1"].trace() == pytest.approx(2)
    assert results["optimize"].wavefunction["jastrow"].shape == (4, 4)
    assert results["optimize"].trace["energy"].min() == pytest.approx(results["measure"].energy, abs=1e-5)
    with pytest.raises(KeyError, match="mean_field, wavefunction"):
        results["gfmc"]


def test_a_file_with_variables_names_its_own_folder(capsys):
    Path("-a study.yaml").write_text(json.dumps({"name": "u ${u}", "steps": DIMER}))
    results = sjmf.run("-a study.yaml", variables={"u": np.float64(2.5)}, quiet=True)
    assert results.folder.name == "u 2.5"
    assert results["fci"].energy == pytest.approx(dimer_energy(2.5))
    assert capsys.readouterr().err == ""


def test_a_scan_has_points_and_is_not_overwritten_unasked():
    workflow = {"scan": {"u": np.array([1.0, 8.0])}, "steps": DIMER}
    results = sjmf.run(workflow, out="scan")
    assert [point.variables["u"] for point in results.points] == [1, 8]
    assert [point["fci"].energy for point in results.points] == pytest.approx([dimer_energy(1), dimer_energy(8)])
    with pytest.raises(sjmf.InputError, match="overwrite"):
        sjmf.run(workflow, out="scan")
    assert sjmf.run(workflow, out="scan", resume=True) == results


def test_a_failed_scan_can_be_loaded():
    steps = [{"hubbard": {"size": 2, "u": 4, "boundary": "open"}}, "fci", "mean_field"]
    workflow = {"scan": {"sector": [[], [1, 1, 1]]}, "steps": [*steps, {"wavefunction": {"sector": "${sector}"}}]}
    with pytest.raises(sjmf.Error, match="parities"):
        sjmf.run(workflow, out="scan")
    good, bad = sjmf.load("scan").points
    assert (good.status, bad.status) == ("complete", "failed")
    assert bad["fci"].energy == pytest.approx(dimer_energy(4))
    assert "fci" in good
    assert "energy" not in good["wavefunction"]
    with pytest.raises(sjmf.InputError, match="nowhere"):
        sjmf.load("nowhere")


def test_bad_input_raises_the_programs_message():
    with pytest.raises(sjmf.InputError, match=r"(?s)hubard.*hubbard"):
        sjmf.run({"steps": ["hubard"]})


def test_a_missing_java_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(sjmf.Error, match="install Java"):
        sjmf.run({"steps": DIMER})
