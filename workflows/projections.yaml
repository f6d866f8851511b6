# The 18-site lattice at U = 4, where the exact energy is -17.252394. The state is optimised while it is cheap, and then
# again under its projections. Each projection multiplies the cost by its number of terms.
name: projections
variables: {seconds: 60}
steps:
  - hubbard: {lattice: tilted, size: 3, u: 4}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize: {max_seconds: 20}
  - wavefunction: {symmetry: {translations: true, spin_flip: true}}
  - optimize: {id: projected, max_seconds: "${seconds}"}
  - measure: {target_error: 1e-3}
  - lanczos: {target_error: 1e-3}
  - gfmc: {target_error: 5e-4}
