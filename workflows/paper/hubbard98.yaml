# The paper's table for the half-filled tilted lattice of 98 sites: J-KSzGHF by VMC and GFMC.
name: hubbard98
variables: {seconds: 1800}
scan: {u: [4, 2, 8]}
steps:
  - hubbard: {lattice: tilted, size: 7, u: "${u}"}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {max_seconds: "${seconds}"}
  - measure: {target_error: 5e-3}
  - gfmc: {target_error: 5e-3, max_seconds: "${seconds}"}
