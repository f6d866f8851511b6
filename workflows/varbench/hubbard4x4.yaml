# VarBench's periodic 4 x 4 lattice with 5 + 5 electrons at U = 10, where the exact energy is -16.90356.
name: hubbard4x4
variables: {seconds: 300}
steps:
  - hubbard: {lattice: square, size: 4, u: 10, electrons: [5, 5]}
  - refine: {max_seconds: "${seconds}"}
