name: optimize_amsgrad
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
        type: amsgrad
        beta1: 0.1
        beta2: 0.01
        warm_up: 20
      sampler:
        type: ctmc
        epsilon: 1.0E-6
        samples: 300
      iterations: 100
      starts: 1
      patience: 1.0
      tolerance: 1.0E-6
  - measure:
      id: exact
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables: []
