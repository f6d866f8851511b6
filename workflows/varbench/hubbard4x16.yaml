# VarBench's periodic 4 x 16 lattice at a doping of 1/8 and U = 8, whose ground state has stripes.
name: hubbard4x16
variables: {seconds: 3600}
steps:
  - hubbard: {lattice: square, size: [4, 16], u: 8, electrons: [28, 28]}
  - refine: {max_seconds: "${seconds}"}
