# The paper's dissociation curve of N2 in 6-31G, with all 14 electrons in sp hybrids. Distances are in bohr.
# n2_references.py gives the energies to compare with, and n2_lowdin.yaml one point in plain Löwdin orbitals.
name: n2
variables: {seconds: 20}
scan: {d: [1.6, 2.118, 2.5, 3.0, 3.6, 5.0]}
steps:
  - pyscf: {atom: "N 0 0 0; N 0 0 ${d}", basis: 6-31g, unit: bohr}
  - localize: {method: sp_hybrid}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_ghf, max_seconds: 5}
  - wavefunction: {type: pfaffian}
  - optimize: {id: j_k_sz_pfaffian_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_pfaffian, max_seconds: 5}
