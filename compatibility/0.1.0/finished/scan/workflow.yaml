name: scan
seed: 1
variables: {}
scan:
  u:
    - 2
    - 4
steps:
  - hubbard:
      size: 4
      u: "${u}"
      boundary: open
  - mean_field
  - wavefunction:
      from_previous_point: "true"
  - optimize:
      iterations: 3
  - measure:
      id: exact
      sampler: exact
