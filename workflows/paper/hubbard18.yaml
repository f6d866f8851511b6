# The paper's tables for the half-filled tilted lattice of 18 sites: four wavefunctions by VMC and GFMC, and the density
# correlations. The exact energies are -17.252394, -9.869535, -8.072161 and -4.211077.
name: hubbard18
variables: {seconds: 180, error: 1e-3}
scan: {u: [4, 8, 10, 20]}
steps:
  - hubbard: {lattice: tilted, size: 3, u: "${u}"}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf, complex: false}
  - optimize: {id: j_sz_ghf_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_sz_ghf, target_error: "${error}"}
  - gfmc: {id: j_sz_ghf_gfmc, target_error: "${error}"}
  - wavefunction: {type: pfaffian, complex: false}
  - optimize: {id: j_sz_pfaffian_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_sz_pfaffian, target_error: "${error}"}
  - gfmc: {id: j_sz_pfaffian_gfmc, target_error: "${error}"}
  # An optimiser is slow to find the pairing, so this starts from the real Pfaffian.
  - wavefunction: {type: pfaffian}
  - optimize: {id: j_k_sz_pfaffian_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_pfaffian, target_error: "${error}", observables: [density_correlation]}
  - gfmc: {id: j_k_sz_pfaffian_gfmc, target_error: "${error}"}
  - wavefunction: {type: ghf}
  - optimize: {id: j_k_sz_ghf_optimize, max_seconds: "${seconds}"}
  - measure: {id: j_k_sz_ghf, target_error: "${error}", observables: [density_correlation]}
  - gfmc: {id: j_k_sz_ghf_gfmc, target_error: "${error}"}
