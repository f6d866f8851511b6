# VarBench's periodic 8 x 8 lattice at a doping of 1/8 and U = 8.
name: hubbard8x8_doped
variables: {seconds: 1800}
steps:
  - hubbard: {lattice: square, size: 8, u: 8, electrons: [28, 28]}
  - refine: {max_seconds: "${seconds}"}
