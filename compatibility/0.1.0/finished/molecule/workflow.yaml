name: molecule
seed: 1
steps:
  - import:
      id: import
      file: ../../exports/rhf.npz
  - localize:
      id: localize
  - mean_field:
      id: mean_field
      type: rhf
  - wavefunction:
      id: wavefunction
      type: uhf
      from_previous_point: false
  - optimize:
      id: optimize
      iterations: 3
      starts: 2
      patience: 1.0
      tolerance: 1.0E-6
  - measure:
      id: exact
      sampler:
        type: exact
        epsilon: 1.0E-6
      observables:
        - type: rdm1
        - type: rdm1s
        - type: rdm2
          text: dice
        - type: density_correlation
        - type: spin_correlation
        - type: spin_square
  - measure:
      id: measure
      sampler:
        type: metropolis
        epsilon: 0.0
      samples: 20000
      observables: []
  - fci:
      id: fci
