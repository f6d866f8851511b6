seed: 1
steps:
  - hubbard: {size: 6, u: 4}
  - fci
  - mean_field: {type: rhf}
  - wavefunction: {type: uhf}
  - measure: {id: before, sampler: exact}
  - optimize: {id: stopped, optimizer: lbfgs, sampler: exact, iterations: 40}
  - measure: {id: exact, sampler: exact}
