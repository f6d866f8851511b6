seed: 1
steps:
  - hubbard: {size: 6, u: 4}
  - fci
  - mean_field: {type: rhf}
  - wavefunction: {type: uhf}
  - optimize: {iterations: 5}
  - measure: {id: exact, sampler: exact}
  - lanczos: {id: stopped, sampler: ctmc, samples: 30000}
