name: optimize_lbfgs
seed: 1
steps:
  - hubbard:
      id: hubbard
      lattice: chain
      size:
        - 6
      u: 4.0
      t: 1.0
      boundary:
        - periodic
  - fci:
      id: fci
  - mean_field:
      id: mean_field
      type: rhf
  - wavefunction:
      id: wavefunction
      type: uhf
      from_previous_point: false
  - measure:
      id: before
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables: []
  - optimize:
      id: stopped
      optimizer:
        type: lbfgs
        history: 30
        shift: 1.0E-4
      sampler:
        type: exact
        epsilon: 1.0E-6
      iterations: 40
      starts: 1
      patience: 1.0
      tolerance: 1.0E-6
  - measure:
      id: exact
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables: []
