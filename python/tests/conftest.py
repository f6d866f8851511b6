import os
import subprocess

import pytest

import sjmf
from sjmf import _program

# Read when PySCF loads. On these small molecules its spinning threads would only take the cores from Java.
os.environ["OMP_NUM_THREADS"] = "1"


@pytest.fixture(scope="session", autouse=True)
def _built(tmp_path_factory):
    """Lets the launcher build before any test reads its messages, and keeps its cache out of the user's home."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SJMF_CACHE", str(tmp_path_factory.mktemp("cache")))
        subprocess.run(_program.command("--version"), check=True)
        yield


@pytest.fixture(scope="session")
def new_solver(_built):
    """Makes solvers that share one Java process, since starting and warming one takes longer than most tests."""
    first = sjmf.Solver(threads=1)
    yield lambda **options: first.copy().set(**options)
    first.close()
