seed: 1
steps:
  - hubbard: {size: 6, u: 4}
  - fci
  - mean_field: {type: rhf}
  - wavefunction: {type: uhf}
  - measure: {id: before, sampler: exact}
  - optimize: {id: stopped, optimizer: linear_method, sampler: {type: ctmc, samples: 1000}, iterations: 15}
  - measure: {id: exact, sampler: exact}
