"""The density matrices of an exact sum, against PySCF's own for the same state vector."""

import numpy as np
import pytest
from pyscf import fci

import sjmf


def state_vector(orbitals, jastrow, count, electrons):
    """The amplitudes of the documented formula. PySCF's order of operators differs by one sign for all of them."""
    ups, downs = (fci.cistring.gen_occslst(range(count), number) for number in electrons)
    vector = np.zeros((len(ups), len(downs)))
    for row, column in np.ndindex(vector.shape):
        occupied = np.concatenate([ups[row], downs[column] + count])
        factor = np.exp(np.tril(jastrow[np.ix_(occupied, occupied)]).sum())
        vector[row, column] = factor * np.linalg.det(orbitals[occupied]).real
    return vector / np.linalg.norm(vector)


@pytest.mark.parametrize("electrons", [(3, 3), (4, 1)])
def test_exact_sums_match_make_rdm12(electrons, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    count = 6
    random = np.random.default_rng(1)
    orbitals = random.normal(size=(2 * count, sum(electrons), 2)) @ np.array([1, 1j])
    noise = random.normal(scale=0.1, size=(2 * count, 2 * count))
    jastrow = noise + noise.T
    np.savez("psi.npz", orbitals=orbitals, jastrow=jastrow)
    steps = [
        {"hubbard": {"lattice": "chain", "size": count, "u": 4, "electrons": list(electrons)}},
        {"wavefunction": {"type": "ghf", "load": "psi.npz"}},
        {"measure": {"sampler": "exact", "observables": ["rdm1", "rdm1s", "rdm2", "spin_square"]}},
    ]
    arrays = sjmf.run({"steps": steps}, quiet=True)["measure"].observables

    vector = state_vector(orbitals, jastrow, count, electrons)
    rdm1, rdm2 = fci.direct_spin1.make_rdm12(vector, count, electrons)
    expected = {
        "rdm1": rdm1,
        "rdm2": rdm2,
        "rdm1s": fci.direct_spin1.make_rdm1s(vector, count, electrons),
        "spin_square": fci.spin_square(vector, count, electrons)[0],
        "natural_occupations": np.linalg.eigvalsh(rdm1)[::-1],
        "rotation": np.eye(count),
    }
    for name, value in expected.items():
        np.testing.assert_allclose(arrays[name], value, rtol=0, atol=1e-10, err_msg=name)
