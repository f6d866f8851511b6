# VarBench's periodic 8 x 8 lattice at half filling and U = 4, where AFQMC gives -55.063(4).
name: hubbard8x8
variables: {seconds: 60}
steps:
  - hubbard: {lattice: square, size: 8, u: 4}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {max_seconds: "${seconds}"}
  - measure: {target_error: 4e-3}
  - lanczos: {max_seconds: 30}
  - gfmc: {max_seconds: 20}
