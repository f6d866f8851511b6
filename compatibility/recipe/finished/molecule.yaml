# With lattice.yaml: every observable and result key.
seed: 1
steps:
  - import: {file: ../../exports/rhf.npz}
  - localize
  - mean_field: {type: rhf}
  - wavefunction: {type: uhf}
  - optimize: {iterations: 3, starts: 2}
  - measure:
      id: exact
      sampler: exact
      observables: [rdm1, rdm1s, rdm2, density_correlation, spin_correlation, spin_square]
  - measure: {sampler: {type: metropolis, epsilon: 0}, samples: 20000}
  - fci
