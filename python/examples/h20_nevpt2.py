"""The two lowest singlets of an H20 chain: state-averaged CASSCF(20e, 20o), then NEVPT2 for each."""

from pyscf import gto, mcscf, scf
from pyscf.mcscf import avas

import sjmf

ATOMS = 20

mf = scf.RHF(gto.M(atom=[("H", (0, 0, 1.8 * k)) for k in range(ATOMS)], unit="bohr", basis="6-31g")).run()
size, electrons, orbitals = avas.avas(mf, ["H 1s"])
mc = mcscf.CASSCF(mf, size, electrons)
mc.fcisolver = sjmf.Solver("ghf", total_spin=0, optimize={"patience": 0.3}, measure={"target_error": 5e-4})
mc = mc.state_average_([0.5, 0.5]).run(orbitals)
lower, upper = (sjmf.nevpt2(mc, root, target_error=5e-4) for root in (0, 1))
print(f"CASSCF gap {27.2114 * (mc.e_states[1] - mc.e_states[0]):.3f} eV")
print(f"NEVPT2 gap {27.2114 * (upper.e_tot - lower.e_tot):.3f} eV, from {lower} and {upper}")
