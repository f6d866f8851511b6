name: plugins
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
  - mean_field:
      id: mean_field
      type: rhf
  - wavefunction:
      id: wavefunction
      type: rbm
      base:
        type: rhf
      hidden: 3
      complex: false
      from_previous_point: false
  - optimize:
      id: optimize
      optimizer:
        type: tiny_descent
        step: 0.05
      sampler:
        type: exact
        epsilon: 1.0E-6
      iterations: 20
      starts: 1
      patience: 1.0
      tolerance: 1.0E-6
  - measure:
      id: exact
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables:
        - type: tiny_count
  - measure:
      id: measure
      sampler:
        type: tiny_walk
      samples: 4000
      observables: []
  - tiny_step:
      id: tiny_step
