name: lattice
seed: 1
variables: {u: 4}
steps:
  - hubbard: {size: 6, u: "${u}"}
  - mean_field
  - wavefunction: {type: uhf, symmetry: {translations: true}}
  - optimize: {optimizer: sr, sampler: {type: ctmc, samples: 100}, iterations: 3}
  - measure: {id: exact, sampler: exact}
  - lanczos: {sampler: ctmc, samples: 500}
  - gfmc: {walkers: 16, generations: 100, observables: [spin_correlation], forward_time: 0.5}
