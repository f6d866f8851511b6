"""Programs written against a release keep working, and its runs keep loading."""

import json
import runpy
from pathlib import Path

import pytest

import sjmf

ROOT = Path(__file__).parents[2] / "compatibility"
RELEASES = sorted(ROOT.glob("[0-9]*"))
every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def positional(parameters):
    return [one["name"] for one in parameters if "POSITIONAL" in one["kind"]]


def takes_every_call(old, new):
    by_name = {one["name"]: one for one in new}
    for one in old:
        now = by_name.pop(one["name"], None)
        if now is None or now["kind"] not in (one["kind"], "POSITIONAL_OR_KEYWORD"):
            return False
        if "default" in one and now.get("default") != one["default"]:
            return False
    optional = all("default" in one or one["kind"].startswith("VAR_") for one in by_name.values())
    return optional and positional(new)[: len(positional(old))] == positional(old)


def is_kept(old, new):
    return (
        new is not None
        and old.keys() == new.keys()
        and set(old.get("bases", ())) <= set(new.get("bases", ()))
        and takes_every_call(old.get("parameters", ()), new.get("parameters", ()))
    )


def test_there_is_a_baseline():
    assert ROOT / "0.1.0" in RELEASES


@every_release
def test_every_name_and_argument_is_kept(release):
    now = runpy.run_path(str(ROOT / "python_names.py"))["describe"]()
    before = json.loads((release / "python.json").read_text())
    assert {name: now.get(name) for name, entry in before.items() if not is_kept(entry, now.get(name))} == {}


@pytest.mark.parametrize(
    ("kept", "changed"),
    [
        (True, lambda a, b=1, c=2, *, k=0, more=0: 0),
        (True, lambda a=0, b=1, k=0: 0),
        (False, lambda x, b=1, *, k=0: 0),
        (False, lambda a, c=2, b=1, *, k=0: 0),
        (False, lambda a, *, b=1, k=0: 0),
        (False, lambda a, b=2, *, k=0: 0),
        (False, lambda a, b=1, *, k=0, more: 0),
        (False, lambda a, b=1: 0),
    ],
)
def test_the_gate_tells_a_break_from_an_addition(kept, changed):
    entry = runpy.run_path(str(ROOT / "python_names.py"))["entry"]
    assert is_kept(entry(lambda a, b=1, *, k=0: 0), entry(changed)) == kept


@every_release
def test_stored_runs_load(release):
    molecule = sjmf.load(release / "finished/molecule")
    assert molecule["exact"].observables["rdm1"].trace() == pytest.approx(4)
    assert molecule["optimize"].wavefunction["orbitals"].shape == (6, 4)
    assert len(molecule["optimize"].trace["energy"]) > 0
    scan = sjmf.load(release / "finished/scan")
    assert [point.variables["u"] for point in scan.points] == [2, 4]
    assert scan.points[0]["exact"].energy < scan.points[1]["exact"].energy
    assert sjmf.load(release / "interrupted/gfmc").status == "interrupted"
