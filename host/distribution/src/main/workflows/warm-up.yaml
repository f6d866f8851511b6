# bin/sjmf runs this once, to record the classes that a typical run loads.
steps:
  - hubbard: {lattice: chain, size: 2, u: 4, boundary: open}
  - localize
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {iterations: 2}
  - measure
  - measure: {sampler: {type: ctmc, samples: 200}}
  - fci
