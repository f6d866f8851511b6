# The release's example, and one tiny extension of each other kind.
seed: 1
steps:
  - hubbard: {size: 6, u: 4}
  - mean_field: {type: rhf}
  - wavefunction: {type: rbm, base: rhf, hidden: 3, complex: false}
  - optimize: {optimizer: {type: tiny_descent, step: 0.05}, sampler: exact, iterations: 20}
  - measure: {id: exact, sampler: exact, observables: [tiny_count]}
  - measure: {sampler: tiny_walk, samples: 4000}
  - tiny_step
