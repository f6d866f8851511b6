# The 18 sites of hubbard18.yaml at U = 4 with more time and ever more samples, and with the Pfaffians started from RHF.
name: hubbard18_long
scan: {u: [4]}
steps:
  - hubbard: {lattice: tilted, size: 3, u: "${u}"}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf_optimize, max_seconds: 30}
  - optimize: {id: j_k_sz_ghf_optimize_2, max_seconds: 120, patience: 10, sampler: {type: metropolis, samples: 16000}}
  - optimize: {id: j_k_sz_ghf_optimize_3, max_seconds: 330, patience: 10, sampler: {type: metropolis, samples: 48000}}
  - measure: {id: j_k_sz_ghf, target_error: 4e-4}
  - gfmc: {id: j_k_sz_ghf_gfmc, target_error: 2.5e-4}
  - mean_field: {type: rhf}
  - wavefunction: {type: pfaffian, complex: false}
  - optimize: {id: j_sz_pfaffian_optimize, max_seconds: 50, patience: 3}
  - measure: {id: j_sz_pfaffian, target_error: 8e-4}
  - gfmc: {id: j_sz_pfaffian_gfmc, target_error: 8e-4}
  - wavefunction: {type: pfaffian}
  - optimize: {id: j_k_sz_pfaffian_optimize, max_seconds: 50}
  - optimize: {id: j_k_sz_pfaffian_optimize_2, max_seconds: 150, patience: 10, sampler: {type: metropolis, samples: 16000}}
  - measure: {id: j_k_sz_pfaffian, target_error: 6e-4}
  - gfmc: {id: j_k_sz_pfaffian_gfmc, target_error: 5e-4}
