# The paper's dissociation curve of N2 in 6-31G, with all 14 electrons in sp hybrids. Distances are in bohr.
# For plain Löwdin orbitals: --set orbitals=lowdin
name: n2
variables: {orbitals: sp_hybrid, seconds: 300}
scan: {d: [1.6, 2.118, 2.5, 3.0, 3.6, 4.2, 5.0]}
steps:
  - pyscf: {atom: "N 0 0 0; N 0 0 ${d}", basis: 6-31g, unit: bohr}
  - localize: {method: "${orbitals}"}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf, max_seconds: "${seconds}"}
  - wavefunction: {type: pfaffian}
  - optimize: {id: j_k_sz_pfaffian, max_seconds: "${seconds}"}
