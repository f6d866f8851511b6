# VarBench's 6 x 6 lattice at half filling and U = 4, periodic along one side and antiperiodic along the other.
name: hubbard6x6
variables: {seconds: 900}
steps:
  - hubbard: {lattice: square, size: 6, u: 4, boundary: [periodic, antiperiodic]}
  - refine: {max_seconds: "${seconds}"}
