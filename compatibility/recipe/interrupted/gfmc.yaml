seed: 1
steps:
  - hubbard: {size: 6, u: 4}
  - fci
  - mean_field: {type: rhf}
  - wavefunction: {type: uhf}
  - optimize: {iterations: 5}
  - measure: {id: exact, sampler: exact}
  - gfmc: {id: stopped, walkers: 32, generations: 2000, observables: [density_correlation]}
