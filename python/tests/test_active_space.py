import numpy as np
import pytest
from pyscf import ao2mo, gto, lo, scf
from scipy.linalg import expm

from sjmf._active_space import Integrals


@pytest.fixture(scope="module")
def chain():
    mol = gto.M(atom=[("H", (0, 0, 1.8 * k)) for k in range(6)], unit="bohr", basis="sto-6g", verbose=0)
    orbitals = lo.EdmistonRuedenberg(mol, lo.orth_ao(mol, "lowdin")).set(init_guess=None, conv_tol=1e-12).kernel()
    return Integrals.from_pyscf(orbitals.T @ scf.hf.get_hcore(mol) @ orbitals, ao2mo.kernel(mol, orbitals), 6)


def test_relocalizing_returns_to_pyscfs_local_orbitals(chain):
    generator = np.random.default_rng(1).normal(scale=0.05, size=(6, 6))
    np.testing.assert_allclose(chain.relocalized(expm(generator - generator.T)), np.eye(6), atol=1e-3)


def test_relocalizing_leaves_a_nearly_indifferent_pair_alone():
    atom = gto.M(atom="Ne", basis="sto-3g", verbose=0)
    pi = np.eye(5)[:, 2:4]
    noise = np.random.default_rng(2).normal(scale=1e-6, size=6)
    integrals = Integrals.from_pyscf(np.zeros((2, 2)), ao2mo.restore(8, ao2mo.kernel(atom, pi), 2) + noise, 2)
    np.testing.assert_allclose(integrals.relocalized(np.eye(2)), np.eye(2), atol=1e-3)


def test_distance_ignores_a_common_shift_but_not_a_sign(chain):
    assert chain.distance(Integrals(chain.h1 + np.eye(6), chain.h2)) < 1e-12
    assert chain.distance(chain.rotated(np.diag([1.0, -1, 1, 1, 1, 1]))) > 0.3
