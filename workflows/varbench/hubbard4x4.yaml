# VarBench's periodic 4 x 4 lattice with 5 + 5 electrons at U = 10, where the exact energy is -16.90356.
name: hubbard4x4
variables: {seconds: 90}
steps:
  - hubbard: {lattice: square, size: 4, u: 10, electrons: [5, 5]}
  - mean_field: {type: rhf}
  - wavefunction: {type: pfaffian}
  - optimize: {max_seconds: 20}
  - wavefunction: {symmetry: {translations: true, spin_flip: true}}
  - optimize: {id: projected, max_seconds: "${seconds}"}
  - measure: {target_error: 2e-3}
  - lanczos: {max_seconds: 20}
  - gfmc: {max_seconds: 15}
