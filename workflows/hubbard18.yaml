# The half-filled Hubbard model on the tilted lattice of 18 sites. At U = 4 the exact energy is -17.252394.
name: hubbard18
variables: {u: 4}
steps:
  - hubbard: {lattice: tilted, size: 3, u: "${u}"}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize
  - measure: {target_error: 1e-3, observables: [density_correlation, spin_correlation]}
