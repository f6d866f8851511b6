"""DMRG, CASSCF and NEVPT2 energies for the distances of n2.yaml, as CSV. Needs PySCF and block2.

python workflows/paper/n2_references.py 1.6 2.118 2.5 3.0 3.6 5.0 > workflows/paper/results/n2_references.csv
"""

import sys
import tempfile

from pyblock2._pyscf.ao2mo import integrals
from pyblock2.driver.core import DMRGDriver, SymmetryTypes
from pyscf import gto, mcscf, mrpt, scf

BOND_DIMENSIONS = (300, 600)
# The 2p orbitals. Naming their symmetries keeps the same active space along the curve.
ACTIVE = {"Ag": 1, "B1u": 1, "B2u": 1, "B3u": 1, "B2g": 1, "B3g": 1}
CORE = {"Ag": 2, "B1u": 2}


def casscf(distance: float) -> mcscf.mc1step.CASSCF:
    mol = gto.M(atom=[("N", (0, 0, 0)), ("N", (0, 0, distance))], unit="bohr", basis="6-31g", symmetry="d2h", verbose=0)
    mf = scf.RHF(mol)
    mf.irrep_nelec = {"Ag": 6, "B1u": 4, "B2u": 2, "B3u": 2}
    mc = mcscf.CASSCF(mf.run(), 6, 6).fix_spin_(ss=0)
    mc.natorb = True
    mc.kernel(mcscf.sort_mo_by_irrep(mc, mf.mo_coeff, ACTIVE, CORE))
    if not mc.converged:
        raise SystemExit(f"CASSCF did not converge at {distance} bohr")
    return mc


def dmrg(mc: mcscf.mc1step.CASSCF) -> list[float]:
    """The energy of all 14 electrons in all 18 orbitals, at each bond dimension."""
    mf = mc._scf.copy()
    mf.mo_coeff = mc.mo_coeff
    orbitals, electrons, spin, core, h1, h2, irreps = integrals.get_rhf_integrals(mf, g2e_symm=1)
    with tempfile.TemporaryDirectory() as scratch:
        driver = DMRGDriver(scratch=scratch, symm_type=SymmetryTypes.SU2)
        # Orbitals of conjugate symmetry are the most entangled, so they go side by side.
        order = sorted(range(orbitals), key=lambda p: min(irreps[p], irreps[p] ^ 5))
        driver.initialize_system(orbitals, electrons, spin, orb_sym=[irreps[p] for p in order])
        h1, h2 = h1[order][:, order], h2[order][:, order][:, :, order][:, :, :, order]
        mpo = driver.get_qc_mpo(h1e=h1, g2e=h2, ecore=core, iprint=0)
        state = driver.get_random_mps(tag="KET", bond_dim=100)
        driver.dmrg(mpo, state, n_sweeps=6, bond_dims=[100], noises=[1e-4], thrds=[1e-5], tol=0)
        return [
            driver.dmrg(mpo, state, n_sweeps=4, bond_dims=[size], noises=[1e-5, 1e-5, 0], thrds=[1e-7], tol=0)
            for size in BOND_DIMENSIONS
        ]


def main() -> None:
    print("d,casscf,nevpt2", *(f"dmrg_{size}" for size in BOND_DIMENSIONS), sep=",")
    for distance in sys.argv[1:]:
        mc = casscf(float(distance))
        energies = [mc.e_tot, mc.e_tot + mrpt.NEVPT(mc).kernel(), *dmrg(mc)]
        print(distance, *(f"{energy:.6f}" for energy in energies), sep=",", flush=True)


if __name__ == "__main__":
    main()
