# VarBench's periodic 8 x 8 lattice at half filling and U = 4, where AFQMC gives -55.063(4).
name: hubbard8x8
variables: {seconds: 1800}
steps:
  - hubbard: {lattice: square, size: 8, u: 4}
  - refine: {max_seconds: "${seconds}"}
