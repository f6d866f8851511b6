# CASCI of N2 in 6-31G, with 6 electrons in 6 Hartree-Fock orbitals. casscf.py also optimises the orbitals.
name: casscf
steps:
  - pyscf: {atom: "N 0 0 0; N 0 0 2.1", unit: bohr, basis: 6-31g, active: {electrons: 6, orbitals: 6}}
  - fci
  - localize
  - mean_field: {type: ghf}
  - wavefunction: {type: pfaffian}
  - optimize
  - measure: {observables: [rdm1]}
