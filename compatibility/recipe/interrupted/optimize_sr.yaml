seed: 1
steps:
  - hubbard: {size: 6, u: 4}
  - fci
  - mean_field: {type: rhf}
  - wavefunction: {type: uhf}
  - measure: {id: before, sampler: exact}
  - optimize: {id: stopped, optimizer: sr, sampler: {type: metropolis, samples: 300}, iterations: 60}
  - measure: {id: exact, sampler: exact}
