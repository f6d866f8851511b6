# One study over eight combinations of plugins, on a ring of six sites. scan.csv gathers the energies.
name: plugins_scan
scan:
  wavefunction: [ghf, pfaffian]
  sampler: [ctmc, metropolis]
  optimizer: [amsgrad, sr]
steps:
  - hubbard: {lattice: chain, size: 6, u: 4}
  - fci
  - mean_field: {type: ghf}
  - wavefunction: {type: "${wavefunction}"}
  - optimize:
      optimizer: ${optimizer}
      sampler: {type: "${sampler}", samples: 1000}
      iterations: 200
  - measure: {sampler: exact}
