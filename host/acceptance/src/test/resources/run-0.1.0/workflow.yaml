name: stored
seed: 1
steps:
  - hubbard:
      id: hubbard
      lattice: chain
      size:
        - 4
      u: 4.0
      t: 1.0
      boundary:
        - open
  - localize:
      id: localize
  - mean_field:
      id: mean_field
      type: uhf
  - wavefunction:
      id: wavefunction
      type: ghf
      from_previous_point: false
  - optimize:
      id: optimize
      optimizer:
        type: sr
        shift: 0.001
        momentum: 0.9
        max_change: 0.1
      sampler:
        type: ctmc
        epsilon: 1.0E-6
        samples: 200
      iterations: 5
      starts: 1
      patience: 1.0
      tolerance: 1.0E-6
  - measure:
      id: exact
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables: []
  - measure:
      id: measure
      sampler:
        type: metropolis
        epsilon: 1.0E-6
      samples: 2000
      observables:
        - type: spin_correlation
  - gfmc:
      id: gfmc
      walkers: 16
      generations: 100
      epsilon: 1.0E-6
      observables: []
