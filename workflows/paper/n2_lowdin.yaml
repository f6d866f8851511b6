# One point of n2.yaml in plain Löwdin orbitals, to show what the hybrids gain.
name: n2_lowdin
variables: {seconds: 20}
steps:
  - pyscf: {atom: "N 0 0 0; N 0 0 2.5", basis: 6-31g, unit: bohr}
  - localize: {method: lowdin}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_ghf, max_seconds: 5}
