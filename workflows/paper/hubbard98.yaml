# The paper's table for the half-filled tilted lattice of 98 sites: J-KSzGHF by VMC and GFMC.
name: hubbard98
variables: {seconds: 180, gfmc_seconds: 40}
scan: {u: [4, 2, 8]}
steps:
  - hubbard: {lattice: tilted, size: 7, u: "${u}"}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_ghf, target_error: 6e-3}
  - gfmc: {id: j_k_sz_ghf_gfmc, target_error: 6e-3, max_seconds: "${gfmc_seconds}"}
