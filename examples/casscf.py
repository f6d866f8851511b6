"""CASSCF(6e, 6o) of N2 with SJMF as the solver, beside PySCF's exact one."""

from pyscf import gto, mcscf, scf

import sjmf

mf = scf.RHF(gto.M(atom="N 0 0 0; N 0 0 2.1", unit="bohr", basis="6-31g")).run()
exact = mcscf.CASSCF(mf, 6, 6).run()

mc = mcscf.CASSCF(mf, 6, 6)
# For an active space beyond FCI: sjmf.Solver(refine={"max_seconds": 300}, measure={"max_seconds": 30})
mc.fcisolver = sjmf.Solver()
mc.kernel()
print(f"SJMF  {mc.e_tot:.6f} +- {mc.fcisolver.energy_error:.6f}, converged: {mc.converged}")
print(f"Exact {exact.e_tot:.6f}")
