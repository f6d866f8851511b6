"""CASSCF(20e, 20o) of an H20 chain in 6-31G: 3.4e10 determinants, so the active space is sampled.

If block2 is installed, DMRG then gives the exact energy in the same final orbitals.
"""

import importlib.util
import tempfile

import numpy as np
from pyscf import gto, mcscf, scf

import sjmf

ATOMS = 20


def valence_orbitals(mf: scf.hf.RHF) -> np.ndarray:
    """The occupied orbitals, then the virtual ones in the order of their overlap with a minimal basis."""
    occupied, virtual = mf.mo_coeff[:, mf.mo_occ > 0], mf.mo_coeff[:, mf.mo_occ == 0]
    minimal = mf.mol.copy().build(basis="sto-6g")
    overlap = gto.intor_cross("int1e_ovlp", minimal, mf.mol) @ virtual
    _, vectors = np.linalg.eigh(-overlap.T @ np.linalg.solve(minimal.intor("int1e_ovlp"), overlap))
    return np.hstack([occupied, virtual @ vectors])


def dmrg_energy(mc: mcscf.casci.CASBase, bond_dimension: int) -> float:
    from pyblock2.driver.core import DMRGDriver, SymmetryTypes

    # DMRG needs local orbitals in the order of the chain: the eigenvectors of z within the active space.
    active = mc.mo_coeff[:, mc.ncore : mc.ncore + mc.ncas]
    local = active @ np.linalg.eigh(active.T @ mc.mol.intor("int1e_r")[2] @ active)[1]
    h1, core = mc.get_h1eff(np.hstack([mc.mo_coeff[:, : mc.ncore], local]))
    h2 = mc.mol.ao2mo(local, compact=False).reshape((mc.ncas,) * 4)
    with tempfile.TemporaryDirectory() as scratch:
        driver = DMRGDriver(scratch=scratch, symm_type=SymmetryTypes.SU2)
        driver.initialize_system(n_sites=mc.ncas, n_elec=sum(mc.nelecas), spin=0)
        mpo = driver.get_qc_mpo(h1e=h1, g2e=h2, ecore=core, iprint=0)
        state = driver.get_random_mps(tag="KET", bond_dim=50)
        dimensions = [50, 50, bond_dimension]
        return driver.dmrg(mpo, state, n_sweeps=12, bond_dims=dimensions, noises=[1e-4, 1e-5, 1e-6, 0], tol=1e-7)


def main() -> None:
    mol = gto.M(atom=[("H", (0, 0, 1.8 * k)) for k in range(ATOMS)], unit="bohr", basis="6-31g")
    mf = scf.RHF(mol).run()
    mc = mcscf.CASSCF(mf, ATOMS, ATOMS)
    mc.verbose = 4
    mc.fcisolver = sjmf.Solver("ghf", optimize={"patience": 0.3}, measure={"target_error": 3e-4})
    mc.kernel(valence_orbitals(mf))
    print(f"CASSCF                  {mc.e_tot:.5f} +- {mc.fcisolver.energy_error:.5f}, converged: {mc.converged}")

    # The orbitals have adapted to the noise of the last density matrices, so new samples give the unbiased energy.
    check = mcscf.CASCI(mf, ATOMS, ATOMS)
    check.fcisolver = mc.fcisolver
    check.kernel(mc.mo_coeff, ci0=mc.ci)
    print(f"CASCI in those orbitals {check.e_tot:.5f} +- {check.fcisolver.energy_error:.5f}")
    mc.fcisolver.close()

    if importlib.util.find_spec("pyblock2"):
        for bond_dimension in (100, 200):
            print(f"DMRG, bond dimension {bond_dimension} {dmrg_energy(mc, bond_dimension):.6f}")


if __name__ == "__main__":
    main()
