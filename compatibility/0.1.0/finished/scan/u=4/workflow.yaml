name: scan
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
  - mean_field:
      id: mean_field
      type: ghf
  - wavefunction:
      id: wavefunction
      from_previous_point: true
  - optimize:
      id: optimize
      iterations: 3
      starts: 1
      patience: 1.0
      tolerance: 1.0E-6
  - measure:
      id: exact
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables: []
