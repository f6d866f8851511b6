# The variational, Lanczos and fixed-node energies of one J-KSzGHF state on 18 sites
# at U = 4, where the exact energy is -17.252394.
name: gfmc
steps:
  - hubbard: {lattice: tilted, size: 3, u: 4}
  - mean_field: {type: ghf}
  - wavefunction: {type: ghf}
  - optimize
  - measure: {target_error: 1e-3, observables: [density_correlation, spin_correlation]}
  - lanczos: {target_error: 2e-3}
  - gfmc: {target_error: 5e-4, observables: [density_correlation, spin_correlation]}
