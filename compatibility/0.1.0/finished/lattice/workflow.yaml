name: lattice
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
      type: ghf
  - wavefunction:
      id: wavefunction
      type: uhf
      symmetry:
        translations: true
        point_group: false
        generators: []
        spin_flip: false
      from_previous_point: false
  - optimize:
      id: optimize
      optimizer:
        type: sr
        shift: 0.001
        max_change: 0.1
      sampler:
        type: ctmc
        epsilon: 1.0E-6
        samples: 100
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
  - lanczos:
      id: lanczos
      sampler:
        type: ctmc
        epsilon: 1.0E-6
      samples: 500
  - gfmc:
      id: gfmc
      walkers: 16
      generations: 100
      epsilon: 1.0E-6
      observables:
        - type: spin_correlation
      forward_time: 0.5
